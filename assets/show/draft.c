#include "assets/show/compiler.h"

#include <string.h>

/* Under a second's worth. */
#define MOST_WORK UINT64_C(30000000)

dwk_draft *dwk_draft_new(const dwk_scope *scope, const dwk_effect *effect, const void *params)
{
    dwk_draft *draft = dwk_alloc(scope->load, 1, sizeof *draft);
    draft->effect = effect;
    draft->reach = scope->selection;
    draft->node.opacity = DWK_FULL;
    draft->node.target = DWK_TARGET_NONE;
    for (const uint8_t *kind = effect->kinds; *kind != DWK_PARAM_END; kind++) {
        draft->word_count += dwk_param_words(*kind);
    }
    draft->words = dwk_alloc(scope->load, draft->word_count + 1, sizeof *draft->words);
    draft->handles = dwk_alloc(scope->load, draft->word_count + 1, sizeof(void *));
    if (params != NULL) {
        memcpy(draft->words, params, draft->word_count * sizeof *draft->words);
    }
    scope->compiler->work += 50;
    return draft;
}

dwk_draft *dwk_draft_add(const dwk_scope *scope, dwk_draft *parent, dwk_draft *child)
{
    if (child != NULL) {
        parent->children = dwk_grow(scope->load, parent->children, parent->child_count, sizeof(void *));
        parent->children[parent->child_count++] = child;
    }
    return parent;
}

void dwk_draft_drive(const dwk_scope *scope, dwk_draft *parent, uint32_t target, dwk_draft *value)
{
    if (value != NULL) {
        value->node.target = (uint8_t)target;
        dwk_draft_add(scope, parent, value);
    }
}

void dwk_draft_provide(const dwk_scope *scope, dwk_draft *draft, uint32_t word, dwk_draft *provider)
{
    draft->handles[word] = provider;
    dwk_draft_add(scope, draft, provider);
}

bool dwk_is_constant(const dwk_draft *draft, uint32_t word, uint32_t value)
{
    bool is_constant = draft->words[word] == value;
    for (size_t i = 0; i < draft->child_count; i++) {
        is_constant &= draft->children[i]->node.target != word;
    }
    return is_constant;
}

uint32_t dwk_add_table(const dwk_scope *scope, const void *data, size_t size)
{
    scope->compiler->work += size / 4;
    return dwk_writer_table(scope->compiler->writer, data, size);
}

bool dwk_spend(const dwk_scope *scope, dwk_place place, uint64_t steps)
{
    /* A large board earns more, since nearly all the work is done for each LED. */
    const uint64_t most = MOST_WORK + 256 * (uint64_t)scope->compiler->board->led_count;
    uint64_t *work = &scope->compiler->work;
    *work += steps;
    if (*work > most && *work < DWK_WORK_REFUSED) {
        dwk_error(scope->load, place,
                  "the show has grown too large to compile; use fewer layers, keys, includes or frames");
        *work = DWK_WORK_REFUSED;
    }
    return *work <= most;
}
