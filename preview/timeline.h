/* Runs a project in time: events into a scene, and its canvas through an output into chips. */
#ifndef DWK_PREVIEW_TIMELINE_H
#define DWK_PREVIEW_TIMELINE_H

#include "assets/record/events.h"
#include "assets/record/pixels.h"
#include "preview/rig.h"
#include "preview/soundtrack.h"

typedef struct dwk_timeline dwk_timeline;

typedef struct dwk_timeline_setup {
    const dwk_project *project;
    const dwk_event *events; /* in order of time; they are copied */
    size_t event_count;
    const dwk_soundtrack *sound; /* may be NULL; it may change after the last time rendered */
    dwk_pixels *pixels;          /* for the show's `pixels` layers; may be NULL */
    uint64_t start_ms;           /* the time of frame 0 */
    bool is_canvas_only;         /* leaves the chips out */
    const dwk_port *port;        /* real chips, which the caller flushes; NULL for a rig */
    const dwk_rig_watch *watch;  /* of the rig; may be NULL */
} dwk_timeline_setup;

/* Reads a file for `pixels`, and warns if the show would not display it. NULL after an error. */
dwk_pixels *dwk_timeline_read_pixels(dwk_load *load, const char *path, const dwk_project *project);

/* It lives as long as `load`; NULL after an error. A rig's chips are set up before it returns. */
dwk_timeline *dwk_timeline_new(dwk_load *load, const dwk_timeline_setup *setup);

/* Each is NULL where there is no show, no chip or no rig. */
dwk_scene *dwk_timeline_scene(const dwk_timeline *timeline);
dwk_output *dwk_timeline_output(const dwk_timeline *timeline);
dwk_rig *dwk_timeline_rig(const dwk_timeline *timeline);

uint64_t dwk_timeline_frame_ms(const dwk_timeline *timeline, uint64_t frame);

/* Plays the next frame whole: marks it in the rig's traffic, renders it, and sends all of it however
 * slow the bus. `canvas`, if not NULL, is sent in place of the show's. */
void dwk_timeline_frame(dwk_timeline *timeline, uint32_t frame, const dwk_canvas *canvas);

/* The steps of that, for those who keep time themselves. */

/* Applies the events up to `time_ms` and renders. An earlier time than the last replays the events from
 * the start. Returns the milliseconds until the picture may next change, as dwk_scene_render(). */
uint32_t dwk_timeline_render(dwk_timeline *timeline, uint64_t time_ms);

/* Submits the canvas to the rig's chips, and sends as much as the buses carry in `period_us`.
 * Returns the milliseconds until there is more to send, as dwk_output_flush(). */
uint32_t dwk_timeline_send(dwk_timeline *timeline, uint64_t period_us);

/* Applies an event now, or at its time if that is later, and keeps no record of it. */
void dwk_timeline_apply(dwk_timeline *timeline, const dwk_event *event);

/* Adds an event to those that are played and replayed, no earlier than the last time rendered. */
void dwk_timeline_add(dwk_timeline *timeline, const dwk_event *event);

/* All events, and how many of them have been applied. */
const dwk_event *dwk_timeline_events(const dwk_timeline *timeline, size_t *count, size_t *applied);

/* As of the last time rendered. */
uint8_t dwk_timeline_setting(const dwk_timeline *timeline, dwk_setting setting);

/* Black if there is no show. */
const dwk_canvas *dwk_timeline_canvas(const dwk_timeline *timeline);

/* What the emulated chips emit; without a rig, the canvas. Valid until the next call. */
const dwk_color *dwk_timeline_light(dwk_timeline *timeline);

#endif
