/* An events file: what happens during a show, and when. */
#ifndef DWK_ASSETS_EVENTS_H
#define DWK_ASSETS_EVENTS_H

#include "assets/project.h"

typedef enum dwk_event_kind {
    DWK_EVENT_PRESS,
    DWK_EVENT_RELEASE,
    DWK_EVENT_SET,
    DWK_EVENT_FIRE,
    DWK_EVENT_BRIGHTNESS,
    DWK_EVENT_UNPLUG,
    DWK_EVENT_PLUG,
    DWK_EVENT_SETTING
} dwk_event_kind;

/* The fields of dwk_settings that an event can set. */
typedef enum dwk_setting {
    DWK_SETTING_IS_ON,
    DWK_SETTING_BRIGHTNESS,
    DWK_SETTING_SPEED,
    DWK_SETTING_HAS_COLOR,
    DWK_SETTING_HUE,
    DWK_SETTING_SATURATION
} dwk_setting;

typedef struct dwk_event {
    uint64_t at_ms;
    dwk_event_kind kind;
    uint32_t target;  /* the index of an LED, input, event or chip; or a dwk_setting */
    int32_t value;    /* of an input, a setting or the master brightness; DWK_ONE is 1 */
    const char *text; /* of an input of that type; it lives as long as the load */
} dwk_event;

/* The events in order of time, and of the file within one time. `path` may be the name of a bundled file.
 * False after an error. */
bool dwk_events_read(dwk_load *load, const char *path, const dwk_project *project, const dwk_event **events,
                     size_t *count);

/* One line, whose time may be left out and is then 0. False for a blank line, a comment or an error. */
bool dwk_event_parse(dwk_load *load, const char *line, dwk_place place, const dwk_project *project,
                     dwk_event *event);

void dwk_event_write(FILE *stream, const dwk_project *project, const dwk_event *event);

#endif
