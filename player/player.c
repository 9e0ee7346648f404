/* A frame is a few steps: the scene's update, a span of LEDs at a time, the output's mapping, and then as
 * many flushes as it takes. The next frame begins only when the output rests, so sending cannot starve. */
#include "player/player.h"

#include "backends/output/output.h"
#include "engine/clock.h"
#include "engine/frame.h"
#include "engine/graph.h"
#include "player/controls.h"

#include <dotwick/player.h>

#define FADE_MS 300U
#define USUAL_FPS 60U /* for an image that states none */

typedef enum stage {
    RESTING,
    UPDATING,
    PAINTING,
    MAPPING,
    SENDING
} stage;

struct dwk_player {
    const dwk_program *program;
    dwk_scene *scene;
    dwk_output *output;
    uint32_t frame_ms;  /* when the last frame was due */
    uint32_t next_led;  /* to be painted */
    uint16_t period_ms; /* from that frame to the next */
    uint16_t carry; /* what the periods so far were rounded down by, in milliseconds times the frame rate */
    uint16_t playing;
    uint8_t stage;
    bool has_shown; /* a frame has been begun */
    dwk_controls controls;
};

#define OWN_BYTES (DWK_PLAYER_BYTES + DWK_PLAYER_POINTERS * sizeof(void *))
_Static_assert(sizeof(dwk_player) <= OWN_BYTES && OWN_BYTES % 8 == 0, "stated memory");

static dwk_show show_of(const dwk_program *program, uint32_t index)
{
    return (dwk_show){program->image, program->size, program->effects, index};
}

static bool has_show(const dwk_program *program, uint32_t index)
{
    return dwk_image_find(program->image, DWK_TAG_SHOW, index) != NULL;
}

static dwk_status measure(const dwk_program *program, size_t *output_bytes, size_t *total)
{
    if (program == NULL) {
        return DWK_ERROR_ARGUMENT;
    }
    dwk_show show = show_of(program, 0);
    uint32_t alone = 0, fading = 0, led_count = 0;
    do {
        dwk_needs needs;
        const dwk_status status = dwk_scene_measure(&show, show.index != 0 ? show.image : NULL, &needs, NULL);
        if (status != DWK_OK || (show.index != 0 && dwk_show_header_of(&show)->led_count != led_count)) {
            return status != DWK_OK ? status : DWK_ERROR_IMAGE;
        }
        led_count = dwk_show_header_of(&show)->led_count;
        alone = dwk_bytes_for(&needs);
        fading = dwk_max(fading, alone + dwk_fade_bytes(dwk_show_header_of(&show)));
    } while (has_show(program, ++show.index));
    const dwk_wiring wiring = {program->image, program->size, program->drivers};
    *output_bytes = 0;
    const dwk_status status =
        program->drivers != NULL ? dwk_output_size_for(&wiring, output_bytes, true) : DWK_OK;
    *output_bytes = (*output_bytes + 7) & ~(size_t)7;
    *total = OWN_BYTES + *output_bytes + (show.index > 1 ? fading : alone);
    return status;
}

dwk_status dwk_player_size(const dwk_program *program, size_t *size)
{
    size_t output_bytes;
    return size != NULL ? measure(program, &output_bytes, size) : DWK_ERROR_ARGUMENT;
}

dwk_status dwk_player_open(dwk_player **player, const dwk_program *program, const dwk_port *port,
                           void *memory, size_t size, uint32_t now_ms)
{
    size_t output_bytes = 0, needed = 0;
    dwk_status status = player != NULL && memory != NULL && (uintptr_t)memory % 8 == 0
                            ? measure(program, &output_bytes, &needed)
                            : DWK_ERROR_ARGUMENT;
    if (status != DWK_OK || size < needed) {
        return status != DWK_OK ? status : DWK_ERROR_MEMORY;
    }
    dwk_player *opened = memory;
    *opened = (dwk_player){.program = program, .frame_ms = now_ms, .controls.settings = DWK_FIRST_SETTINGS};
    uint8_t *rest = (uint8_t *)memory + OWN_BYTES;
    const dwk_show first = show_of(program, 0);
    const dwk_wiring wiring = {program->image, program->size, program->drivers};
    status =
        dwk_scene_open(&opened->scene, &first, rest + output_bytes, size - OWN_BYTES - output_bytes, now_ms);
    if (status == DWK_OK && program->drivers != NULL) {
        status = dwk_output_open_for(&opened->output, &wiring, port, rest, output_bytes, true);
    }
    if (status == DWK_OK) {
        *player = opened;
    }
    return status;
}

dwk_scene *dwk_player_scene(const dwk_player *player)
{
    return player->scene;
}

dwk_output *dwk_player_output(const dwk_player *player)
{
    return player->output;
}

dwk_settings dwk_player_settings(const dwk_player *player)
{
    return player->controls.settings;
}

/* Stored bytes may be anything, so it is not read as a bool. */
static bool is_bool(const bool *stored)
{
    return *(const unsigned char *)stored <= 1;
}

dwk_status dwk_player_apply(dwk_player *player, const dwk_settings *settings)
{
    if (settings == NULL || !has_show(player->program, settings->show) || !is_bool(&settings->is_on) ||
        !is_bool(&settings->has_color)) {
        return DWK_ERROR_ARGUMENT;
    }
    dwk_controls_set(&player->controls, player->scene, settings, player->has_shown);
    return DWK_OK;
}

/* The milliseconds until a frame is both wanted and allowed by the frame rate. */
DWK_NOINLINE static uint32_t until_frame_ms(const dwk_player *player, uint32_t now_ms)
{
    const dwk_scene *scene = player->scene;
    const bool has_news =
        scene->has_news || scene->dirt != DWK_DIRT_NONE || player->playing != player->controls.settings.show;
    const uint32_t rest_ms = has_news ? 0 : dwk_controls_rest_ms(&player->controls, scene);
    if (rest_ms == DWK_NEVER) {
        return DWK_NEVER;
    }
    const uint32_t then_ms = player->controls.calls != NULL ? player->controls.host_ms : scene->now_ms;
    return dwk_max(rest_ms - dwk_min(rest_ms, dwk_elapsed_ms(then_ms, now_ms)),
                   player->period_ms - dwk_min(player->period_ms, dwk_elapsed_ms(player->frame_ms, now_ms)));
}

/* Frames keep to their grid, unless a whole one has been missed. */
static void count_frame(dwk_player *player, uint32_t now_ms)
{
    const bool is_on_time = now_ms - player->frame_ms < 2U * player->period_ms;
    const uint32_t fps = player->scene->header->fps != 0 ? player->scene->header->fps : USUAL_FPS;
    const uint32_t owed = 1000U + (is_on_time ? player->carry : 0);
    player->frame_ms = is_on_time ? player->frame_ms + player->period_ms : now_ms;
    player->period_ms = (uint16_t)(owed / fps);
    player->carry = (uint16_t)(owed - player->period_ms * fps);
}

/* Returns the next stage. */
DWK_NOINLINE static stage work_on_frame(dwk_player *player, uint32_t now_ms)
{
    dwk_scene *scene = player->scene;
    if (player->stage == PAINTING) {
        player->next_led = dwk_frame_paint(scene, player->next_led, dwk_controls_tint(&player->controls));
        return player->next_led != 0 ? PAINTING : MAPPING;
    }
    if (player->stage == MAPPING) {
        if (player->output != NULL) {
            dwk_output_submit(player->output, &scene->canvas);
        }
        return SENDING;
    }
    const uint32_t scene_ms = dwk_controls_follow(&player->controls, scene, player->output, now_ms);
    if (player->stage == RESTING && player->playing != player->controls.settings.show) {
        player->playing = player->controls.settings.show;
        const dwk_show show = show_of(player->program, player->playing);
        dwk_scene_switch(scene, &show, scene_ms, player->has_shown ? FADE_MS : 0);
        return UPDATING;
    }
    count_frame(player, now_ms);
    player->has_shown = true;
    return dwk_frame_begin(scene, scene_ms) ? PAINTING : MAPPING;
}

/* Whether the next frame is not due yet. */
DWK_NOINLINE static bool is_resting(dwk_player *player, uint32_t now_ms)
{
    if (until_frame_ms(player, now_ms) == 0) {
        return false;
    }
    /* The host may have changed the brightness, which takes a submit. That costs little if it has not. */
    if (player->output != NULL) {
        dwk_output_submit(player->output, &player->scene->canvas);
    }
    return true;
}

uint32_t dwk_player_run(dwk_player *player, uint32_t now_ms, uint32_t budget)
{
    if (player->stage != SENDING) {
        if (player->stage != RESTING || !is_resting(player, now_ms)) {
            player->stage = (uint8_t)work_on_frame(player, now_ms);
            return 0;
        }
        player->stage = SENDING;
    }
    const uint32_t idle_ms =
        player->output != NULL ? dwk_output_flush(player->output, now_ms, budget) : DWK_NEVER;
    if (idle_ms == 0) {
        return 0;
    }
    player->stage = RESTING;
    return dwk_min(idle_ms, until_frame_ms(player, now_ms));
}
