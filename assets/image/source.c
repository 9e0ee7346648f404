#include "assets/image/source.h"

#include "assets/base/file.h"
#include "engine/frame.h"
#include "engine/graph.h"
#include "player/player.h"

#include <ctype.h>
#include <dotwick/effect.h>
#include <search.h>
#include <string.h>

/* Users' names reach the source only as identifiers, never in a comment or a string. */
typedef struct header {
    dwk_load *load;
    FILE *stream;
    const char *lower, *upper;
    void *taken; /* a search tree of the macros so far */
} header;

/* Runs of anything but ASCII letters and digits become one '_'. */
static char *identifier(dwk_load *load, const char *text, size_t length, int (*to_case)(int))
{
    char *out = dwk_alloc(load, length + 1, 1);
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        const unsigned char character = (unsigned char)text[i];
        if (character < 128 && isalnum(character)) {
            out[count++] = (char)to_case(character);
        } else if (count != 0 && out[count - 1] != '_') {
            out[count++] = '_';
        }
    }
    out[count - (count != 0 && out[count - 1] == '_')] = '\0';
    return out;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(a, b);
}

static void keep_name(void *name)
{
    (void)name; /* it belongs to the load */
}

/* Two names that are alike in C are told apart by their numbers. */
static const char *macro_for(header *out, const char *kind, const char *name, size_t number)
{
    const char *word = identifier(out->load, name, strlen(name), toupper);
    const char *macro = *word != '\0' ? dwk_format(out->load, "%s%s", kind, word)
                                      : dwk_format(out->load, "%s%zu", kind, number);
    while (*(const char *const *)tsearch(macro, &out->taken, compare_names) != macro) {
        macro = dwk_format(out->load, "%s_%zu", macro, number);
    }
    return dwk_format(out->load, "%s_%s", out->upper, macro);
}

static void define(header *out, const char *kind, const char *name, size_t number)
{
    fprintf(out->stream, "#define %s %zuU\n", macro_for(out, kind, name, number), number);
}

static void define_bytes(header *out, const char *name, dwk_footprint memory)
{
    tsearch(name, &out->taken, compare_names);
    fprintf(out->stream, "#define %s_%s (%uU + %uU * sizeof(void *))\n", out->upper, name, memory.bytes,
            memory.pointers);
}

static void heading(const header *out, size_t count, const char *text)
{
    if (count != 0) {
        fprintf(out->stream, "\n/* %s */\n", text);
    }
}

/* The most that any show needs; with several, there is also room to crossfade. */
static dwk_footprint scene_memory(const dwk_bundle *bundle)
{
    /* Sizes are straight lines in the size of a pointer, so one through the worst for 4 and for 8 serves
     * both. */
    uint32_t narrow = 0, wide = 0;
    for (const dwk_project *show = bundle->projects; show != bundle->projects + bundle->show_count; show++) {
        const uint32_t with_narrow = show->scene_memory.bytes + 4 * show->scene_memory.pointers;
        const uint32_t with_wide = with_narrow + 4 * show->scene_memory.pointers;
        narrow = with_narrow > narrow ? with_narrow : narrow;
        wide = with_wide > wide ? with_wide : wide;
    }
    const uint32_t pointers = (wide - narrow + 3) / 4;
    const uint32_t fading =
        bundle->show_count > 1 ? dwk_fade_bytes(dwk_show_header_of(&bundle->projects->show)) : 0;
    return (dwk_footprint){narrow - 4 * pointers + fading, pointers};
}

static void write_names(header *out, const dwk_bundle *bundle)
{
    const dwk_project *first = bundle->projects;
    const dwk_board *board = first->board;
    static const char *const titles[] = {"Inputs, for dwk_scene_set().",
                                         "Colours, for dwk_scene_set_color().",
                                         "Texts, for dwk_scene_set_text()."};
    for (size_t type = 0; type < DWK_COUNT(titles); type++) {
        for (size_t i = 0, found = 0; i < first->input_count; i++) {
            if (first->inputs[i].type == type) {
                heading(out, found++ == 0, titles[type]);
                define(out, "", first->inputs[i].name, i);
            }
        }
    }
    heading(out, first->event_count, "Events, for dwk_scene_fire().");
    for (size_t i = 0; i < first->event_count; i++) {
        define(out, "", first->events[i], i);
    }
    heading(out, bundle->show_count, "Shows.");
    for (size_t i = 0; i < bundle->show_count; i++) {
        define(out, "SHOW_", first[i].name, i);
    }
    for (const dwk_project_input *input = first->inputs; input != DWK_END(first->inputs, first->input_count);
         input++) {
        heading(out, input->choice_count, "Choices: values for dwk_scene_set().");
        for (size_t i = 0; i < input->choice_count; i++) {
            fprintf(out->stream, "#define %s (%zu * DWK_ONE)\n",
                    macro_for(out, "", dwk_format(out->load, "%s %s", input->name, input->choices[i]), i), i);
        }
    }
    heading(out, board->bus_count, "Buses and pins, as the port sees them, and chips.");
    for (size_t i = 0; i < board->bus_count; i++) {
        define(out, "BUS_", board->buses[i].name, i);
    }
    for (size_t i = 0; i < board->pin_count; i++) {
        define(out, "PIN_", board->pins[i].name, i);
    }
    for (size_t i = 0; i < board->chip_count; i++) {
        define(out, "CHIP_", board->chips[i].name, i);
    }
    bool has_heading = false;
    for (size_t i = 0; i < board->led_count; i++) {
        if (board->leds[i].name != NULL) {
            heading(out, !has_heading, "LEDs, for dwk_scene_press().");
            has_heading = true;
            define(out, "LED_", board->leds[i].name, i);
        }
    }
}

static void write_header(header *out, const dwk_bundle *bundle, const char *core)
{
    const dwk_project *first = bundle->projects;
    fprintf(out->stream,
            "/* Written by dotwick compile. Compile the show again rather than edit this. */\n"
            "#ifndef DOTWICK_SHOWS_%s_H\n#define DOTWICK_SHOWS_%s_H\n\n#include %s\n",
            out->upper, out->upper, core);
    const bool is_wired = first->board->chip_count != 0;
    const dwk_footprint scene = scene_memory(bundle),
                        output = is_wired ? bundle->wiring.player_memory : (dwk_footprint){0, 0};
    heading(out, 1, "The memory for a player; or for a scene and an output apart. Align it to 8 bytes.");
    /* The scene's memory follows the output's at the next multiple of 8. */
    define_bytes(out, "PLAYER_BYTES",
                 (dwk_footprint){DWK_PLAYER_BYTES + (output.bytes + 7) / 8 * 8 + 4 * (output.pointers % 2) +
                                     scene.bytes,
                                 DWK_PLAYER_POINTERS + output.pointers + scene.pointers});
    define_bytes(out, "SCENE_BYTES", scene);
    if (is_wired) {
        define_bytes(out, "OUTPUT_BYTES", first->output_memory);
    }
    fputc('\n', out->stream);
    define(out, "", "show count", bundle->show_count);
    define(out, "", "led count", first->board->led_count);
    define(out, "", "fps", first->fps);
    write_names(out, bundle);
    fprintf(
        out->stream,
        "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\nextern const dwk_show %s_shows[%s_SHOW_COUNT];\n",
        out->lower, out->upper);
    if (is_wired) {
        fprintf(out->stream, "extern const dwk_wiring %s_wiring;\n", out->lower);
    }
    fprintf(out->stream, "extern const dwk_program %s_program;\n", out->lower);
    fputs("\n#ifdef __cplusplus\n}\n#endif\n\n#endif\n", out->stream);
}

static void write_list(FILE *stream, const char *type, const char *list, const char *const *names,
                       size_t count)
{
    fputc('\n', stream);
    for (size_t i = 0; i < count; i++) {
        fprintf(stream, "extern const %s %s;\n", type, names[i]);
    }
    fprintf(stream, "\nstatic const %s *const %s[] = {\n", type, list);
    for (size_t i = 0; i < count; i++) {
        fprintf(stream, "    &%s,\n", names[i]);
    }
    fputs("    NULL,\n};\n", stream);
}

static void write_source(dwk_load *load, FILE *stream, const dwk_bundle *bundle, const char *prefix,
                         const char *header_name)
{
    fprintf(
        stream,
        "/* Written by dotwick compile. Compile the show again rather than edit this. */\n#include \"%s\"\n\n"
        "static _Alignas(4) const uint8_t image[%u] = {",
        header_name, bundle->image->size);
    for (uint32_t i = 0; i < bundle->image->size; i++) {
        fprintf(stream, "%s0x%02x,", i % 16 == 0 ? "\n    " : " ", ((const uint8_t *)bundle->image)[i]);
    }
    fputs("\n};\n", stream);
    const char **effects = dwk_alloc(load, bundle->effect_count + 1, sizeof *effects);
    for (size_t i = 0; i < bundle->effect_count; i++) {
        effects[i] = dwk_format(load, "dwk_effect_%s", bundle->effects[i]->name);
    }
    write_list(stream, "dwk_effect", "effects", effects, bundle->effect_count);
    fprintf(stream, "\nconst dwk_show %s_shows[] = {\n", prefix);
    for (size_t i = 0; i < bundle->show_count; i++) {
        fprintf(stream, "    {image, sizeof image, effects, %zu},\n", i);
    }
    fputs("};\n", stream);
    if (bundle->projects->board->chip_count != 0) {
        write_list(stream, "dwk_driver", "drivers", bundle->wiring.drivers, bundle->wiring.driver_count);
        fprintf(stream, "\nconst dwk_wiring %s_wiring = {image, sizeof image, drivers};\n", prefix);
    }
    fprintf(stream, "\nconst dwk_program %s_program = {image, sizeof image, effects, %s};\n", prefix,
            bundle->projects->board->chip_count != 0 ? "drivers" : "NULL");
}

const char *dwk_source_prefix(dwk_load *load, const char *name)
{
    const char *word = identifier(load, name, strlen(name), tolower);
    /* A name cannot start with a digit, and "dwk" is taken. */
    const bool is_usable =
        isalpha((unsigned char)*word) && strcmp(word, "dwk") != 0 && strncmp(word, "dwk_", 4) != 0;
    return is_usable ? word : dwk_format(load, "show%s%s", *word != '\0' ? "_" : "", word);
}

const char *dwk_source_macro(dwk_load *load, const char *name)
{
    return identifier(load, name, strlen(name), toupper);
}

void dwk_source_print(dwk_load *load, const dwk_bundle *bundle, const dwk_source_names *names,
                      FILE *to_header, FILE *to_source)
{
    header out = {load, to_header, names->prefix, dwk_source_macro(load, names->prefix), NULL};
    write_header(&out, bundle, names->core);
    tdestroy(out.taken, keep_name);
    write_source(load, to_source, bundle, names->prefix, names->header);
}

bool dwk_source_write(dwk_load *load, const dwk_bundle *bundle, const char *path, const char *name)
{
    const char *header_path = dwk_format(load, "%.*sh", (int)strlen(path) - 1, path);
    const char *header_name = strrchr(header_path, '/') != NULL ? strrchr(header_path, '/') + 1 : header_path;
    if (strpbrk(header_name, "\"\\\n\r?") != NULL) {
        dwk_error(load, (dwk_place){path, 0, 0},
                  "C cannot include a header of this name; leave out quotes, '\\', '?' and line ends");
        return false;
    }
    const char *prefix = dwk_source_prefix(
        load, name != NULL ? name : dwk_format(load, "%.*s", (int)strlen(header_name) - 2, header_name));
    dwk_save source, names;
    if (!dwk_save_begin(load, &source, path)) {
        return false;
    }
    if (!dwk_save_begin(load, &names, header_path)) {
        dwk_save_abandon(&source);
        return false;
    }
    dwk_source_print(load, bundle, &(dwk_source_names){prefix, header_name, "<dotwick/dotwick.h>"},
                     names.stream, source.stream);
    /* The two belong together: a full disk must not leave one new and one old. */
    const bool is_source_bad = fflush(source.stream) != 0 || ferror(source.stream);
    dwk_save *first = is_source_bad ? &source : &names, *second = is_source_bad ? &names : &source;
    if (!dwk_save_finish(load, first)) {
        dwk_save_abandon(second);
        return false;
    }
    return dwk_save_finish(load, second);
}
