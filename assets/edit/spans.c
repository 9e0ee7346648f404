#include "assets/edit/spans.h"

#include "assets/base/yaml_hints.h"

#include <string.h>

typedef struct reader {
    dwk_load *load;
    const char *text;
    size_t *offsets; /* of each character, which is what libyaml counts */
    size_t length;
    yaml_parser_t parser;
    yaml_event_t event;
    bool has_failed;
} reader;

size_t dwk_skip_gap(const char *text, size_t at)
{
    for (at += strspn(text + at, " \t\n"); text[at] == '#'; at += strspn(text + at, " \t\n")) {
        at += strcspn(text + at, "\n");
    }
    return at;
}

static void advance(reader *in)
{
    yaml_event_delete(&in->event);
    in->has_failed = in->has_failed || !yaml_parser_parse(&in->parser, &in->event);
}

static size_t offset_of(const reader *in, yaml_mark_t mark)
{
    return in->offsets[mark.index < in->length ? mark.index : in->length];
}

static const dwk_text_span *read_span(reader *in, size_t depth);

static void read_children(reader *in, dwk_text_span *span, size_t depth)
{
    const bool is_map = span->kind == DWK_YAML_MAP;
    for (advance(in);
         !in->has_failed && in->event.type != (is_map ? YAML_MAPPING_END_EVENT : YAML_SEQUENCE_END_EVENT);
         span->count++) {
        if (is_map) {
            span->keys = dwk_grow(in->load, (void *)span->keys, span->count, sizeof(void *));
            span->keys[span->count] = read_span(in, depth + 1);
        }
        span->items = dwk_grow(in->load, (void *)span->items, span->count, sizeof(void *));
        span->items[span->count] = read_span(in, depth + 1);
    }
    const bool has_brackets = !span->is_block && strchr("[{", in->text[span->body]) != NULL;
    span->end = has_brackets || span->count == 0 ? offset_of(in, in->event.end_mark)
                                                 : span->items[span->count - 1]->end;
}

static const dwk_text_span *read_span(reader *in, size_t depth)
{
    const yaml_event_t *event = &in->event;
    dwk_text_span *span = dwk_alloc(in->load, 1, sizeof *span);
    *span = (dwk_text_span){.start = offset_of(in, event->start_mark),
                            .end = offset_of(in, event->end_mark),
                            .text = "",
                            .is_alias = event->type == YAML_ALIAS_EVENT};
    span->body = span->start;
    while (span->body < span->end && (in->text[span->body] == '&' || in->text[span->body] == '!')) {
        span->body = dwk_skip_gap(in->text, span->body + strcspn(in->text + span->body, " \t\n"));
    }
    in->has_failed |= depth > DWK_YAML_MAX_DEPTH;
    if (event->type == YAML_SCALAR_EVENT) {
        span->text = dwk_format(in->load, "%s", (const char *)event->data.scalar.value);
        while (span->end > span->body && strchr(" \n", in->text[span->end - 1]) != NULL) {
            span->end--; /* a block scalar takes in the blank lines after it */
        }
    } else if (event->type == YAML_MAPPING_START_EVENT && !in->has_failed) {
        span->kind = DWK_YAML_MAP;
        span->is_block = event->data.mapping_start.style == YAML_BLOCK_MAPPING_STYLE;
        read_children(in, span, depth);
    } else if (event->type == YAML_SEQUENCE_START_EVENT && !in->has_failed) {
        span->kind = DWK_YAML_LIST;
        span->is_block = event->data.sequence_start.style == YAML_BLOCK_SEQUENCE_STYLE;
        read_children(in, span, depth);
    } else {
        in->has_failed |= !span->is_alias;
    }
    advance(in);
    return span;
}

const dwk_text_span *dwk_text_spans(dwk_load *load, const char *text)
{
    dwk_load scratch = {0};
    reader in = {.load = load,
                 .text = dwk_yaml_mask(&scratch, text, NULL),
                 .offsets = dwk_alloc(&scratch, strlen(text) + 1, sizeof(size_t))};
    for (size_t at = 0; at == 0 || text[at - 1] != '\0'; at++) {
        in.offsets[in.length] = at;
        in.length += text[at] != '\0' && (text[at] & 0xC0) != 0x80;
    }
    const dwk_text_span *root = NULL;
    if (yaml_parser_initialize(&in.parser)) {
        yaml_parser_set_input_string(&in.parser, (const unsigned char *)in.text, strlen(in.text));
        for (int i = 0; i < 3; i++) {
            advance(&in); /* to the stream, the document and its value */
        }
        root = read_span(&in, 0);
        yaml_event_delete(&in.event);
        yaml_parser_delete(&in.parser);
    }
    dwk_load_free(&scratch);
    return in.has_failed ? NULL : root;
}
