#include "preview/window/source.h"

#include "assets/base/file.h"
#include "assets/base/yaml.h"
#include "preview/timeline.h"

#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define TRACE_FPS 60U
#define MAX_EXCERPT_BYTES 200

static uint64_t nanoseconds(struct timespec time)
{
    return (uint64_t)time.tv_sec * 1000000000U + (uint64_t)time.tv_nsec;
}

/* Asking by name also sees the editors that save by renaming a new file over the old. */
static uint64_t stamp_of(const dwk_watch *watch, uint64_t *newest_ns)
{
    uint64_t stamp = 0;
    for (size_t i = 0; i < watch->file_count; i++) {
        struct stat status = {0};
        if (stat(watch->files[i], &status) == 0 && !S_ISREG(status.st_mode)) {
            continue; /* a pipe cannot be read again */
        }
        const uint64_t changed_ns = nanoseconds(status.st_ctim);
        *newest_ns = changed_ns > *newest_ns ? changed_ns : *newest_ns;
        stamp =
            ((stamp * 1000003 + changed_ns) * 1000003 + (uint64_t)status.st_size) * 1000003 + status.st_ino;
    }
    return stamp;
}

bool dwk_watch_has_changed(const dwk_watch *watch)
{
    uint64_t newest_ns = 0;
    return stamp_of(watch, &newest_ns) != watch->stamp;
}

static const char *excerpt_at(dwk_load *memory, dwk_place place)
{
    dwk_load scratch = {0};
    const char *line =
        place.line ? dwk_file_text_within(&scratch, place.file, place, DWK_YAML_MAX_BYTES) : NULL;
    for (uint32_t number = 1; line && number < place.line; number++) {
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }
    const char *excerpt = NULL;
    if (line) {
        line += strspn(line, " \t");
        const size_t length = strcspn(line, "\n");
        excerpt = dwk_format(memory, "%u \u2502 %.*s", place.line,
                             (int)(length < MAX_EXCERPT_BYTES ? length : MAX_EXCERPT_BYTES), line);
    }
    dwk_load_free(&scratch);
    return excerpt;
}

static dwk_notice notice_of(dwk_load *memory, const dwk_message *message)
{
    const dwk_place place = message->place;
    dwk_notice notice = {.place = "dotwick", .text = dwk_format(memory, "%s", message->text)};
    if (place.file) {
        const char *slash = strrchr(place.file, '/');
        const char *name = slash ? slash + 1 : place.file;
        notice.place = place.line ? dwk_format(memory, "%s:%u:%u", name, place.line, place.column)
                                  : dwk_format(memory, "%s", name);
        notice.excerpt = excerpt_at(memory, place);
    }
    return notice;
}

static void renew_watch(dwk_watch *watch, const dwk_load *load, uint64_t began_ns)
{
    dwk_load_free(&watch->memory);
    *watch = (dwk_watch){.file_count = load->file_count, .has_failed = load->error_count > 0};
    watch->files = dwk_alloc(&watch->memory, load->file_count, sizeof *watch->files);
    for (size_t i = 0; i < load->file_count; i++) {
        watch->files[i] = dwk_format(&watch->memory, "%s", load->files[i]);
    }
    uint64_t newest_ns = 0;
    watch->stamp = stamp_of(watch, &newest_ns);
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    if (newest_ns >= began_ns && newest_ns <= nanoseconds(now)) {
        watch->stamp++; /* it was saved while being read, so read it again */
    }
    for (size_t i = 0; i < load->message_count; i++) {
        if (load->messages[i].is_error == watch->has_failed && watch->notice_total++ < DWK_MAX_NOTICES) {
            watch->notices[watch->notice_count++] = notice_of(&watch->memory, &load->messages[i]);
        }
    }
}

bool dwk_watch_warn(dwk_watch *watch, dwk_place place, const char *text)
{
    dwk_load *memory = &watch->memory;
    const size_t known = memory->message_count;
    dwk_warn(memory, place, "%s", text);
    if (memory->message_count == known) {
        return false;
    }
    fprintf(stderr, "%s:%u:%u: warning: %s\n", place.file, place.line, place.column, text);
    if (!watch->has_failed && watch->notice_total++ < DWK_MAX_NOTICES) {
        watch->notices[watch->notice_count++] = notice_of(memory, &memory->messages[known]);
    }
    return true;
}

static void check_panel(dwk_load *load, const dwk_board *board)
{
    if (board->panel.path && access(board->panel.path, R_OK) != 0) {
        dwk_warn(load, board->panel.place,
                 "there is no picture '%s', so no panel is drawn; check its name and folder",
                 board->panel.path);
    }
}

bool dwk_source_load(dwk_source *source, dwk_watch *watch, const dwk_window_setup *setup,
                     const dwk_project_request *request)
{
    struct timespec began;
    clock_gettime(CLOCK_REALTIME_COARSE, &began); /* the clock that stamps files */
    *source = (dwk_source){0};
    dwk_load *load = &source->memory;
    source->project = dwk_project_load(load, request);
    if (request->text) {
        dwk_file_note(load, request->show);
    }
    if (source->project) {
        source->outline = dwk_outline_new(
            load, source->project, request->text ? dwk_yaml_parse(load, request->text, request->show) : NULL);
        check_panel(load, source->project->board);
    }
    if (source->project && setup->events) {
        dwk_events_read(load, setup->events, source->project, &source->events, &source->event_count);
    }
    if (source->project && setup->pixels) {
        source->pixels = dwk_timeline_read_pixels(load, setup->pixels, source->project);
    }
    if (source->project && !setup->trace && (setup->audio || setup->is_listening) &&
        !dwk_ears_of(source->project).has_any) {
        dwk_warn(load, (dwk_place){.file = setup->request.show}, DWK_DEAF_SHOW);
    }
    if (source->project && setup->trace) {
        source->trace.fps = TRACE_FPS;
        dwk_trace_read(load, setup->trace, source->project->board, &source->trace.items,
                       &source->trace.count);
        source->trace_frames = load->error_count ? 0 : dwk_playback_frame_count(&source->trace);
    }
    renew_watch(watch, load, nanoseconds(began));
    source->project = load->error_count ? NULL : source->project;
    return source->project != NULL;
}
