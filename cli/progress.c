#include "cli/common.h"

#include <time.h>
#include <unistd.h>

#define QUIET_MS 400U /* a job shorter than this shows nothing */
#define REDRAW_MS 100U
#define BAR_CELLS 24

void dwk_progress_step(dwk_progress *progress, const char *what, uint32_t done, uint32_t total)
{
    if (done >= total) {
        fputs(progress->is_shown ? "\r\033[K" : "", stderr);
        *progress = (dwk_progress){0};
        return;
    }
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    const uint64_t now_ms = (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
    if (progress->next_ms == 0) {
        progress->next_ms = isatty(STDERR_FILENO) ? now_ms + QUIET_MS : UINT64_MAX;
    }
    if (now_ms >= progress->next_ms) {
        const int filled = (int)((uint64_t)done * BAR_CELLS / total);
        fprintf(stderr, "\r%.30s [%-*.*s] %3u%%  frame %u of %u\033[K", what, BAR_CELLS, filled,
                "########################", (unsigned)((uint64_t)done * 100 / total), done, total);
        *progress = (dwk_progress){now_ms + REDRAW_MS, true};
    }
}
