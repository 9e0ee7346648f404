/* GIF animations through giflib, put together frame by frame as a browser shows them. */
#include "assets/media/decoders.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#define NO_DELAY (-1)

static const char damaged[] = DWK_PICTURE_CUT;

typedef struct source {
    const uint8_t *next;
    size_t left;
} source;

typedef struct screen {
    dwk_picture_file *file;
    GifFileType *gif;
    uint8_t *shown, *kept, *row;
    size_t size;
    GraphicsControlBlock control;
} screen;

static int take(GifFileType *gif, GifByteType *out, int wanted)
{
    source *from = gif->UserData;
    const size_t count = (size_t)wanted < from->left ? (size_t)wanted : from->left;
    memcpy(out, from->next, count);
    from->next += count;
    from->left -= count;
    return (int)count;
}

static bool read_extension(screen *on)
{
    int code;
    GifByteType *block;
    bool is_read = DGifGetExtension(on->gif, &code, &block) == GIF_OK;
    if (is_read && code == GRAPHICS_EXT_FUNC_CODE && block != NULL && block[0] >= 4) {
        is_read = DGifExtensionToGCB(4, block + 1, &on->control) == GIF_OK;
    }
    while (is_read && block != NULL) {
        is_read = DGifGetExtensionNext(on->gif, &block) == GIF_OK;
    }
    return is_read;
}

/* The pixel of the screen under a place in the frame, or NULL. */
static uint8_t *pixel_at(const screen *on, int x, int y)
{
    x += on->gif->Image.Left;
    y += on->gif->Image.Top;
    return x < on->gif->SWidth && y < on->gif->SHeight
               ? &on->shown[4 * ((size_t)y * (size_t)on->gif->SWidth + (size_t)x)]
               : NULL;
}

static bool draw_frame(const screen *on)
{
    static const struct {
        int first, step;
    } passes[] = {{0, 1}, {0, 8}, {4, 8}, {2, 4}, {1, 2}};
    const GifImageDesc *frame = &on->gif->Image;
    const ColorMapObject *map = frame->ColorMap != NULL ? frame->ColorMap : on->gif->SColorMap;
    for (size_t pass = frame->Interlace; pass < (frame->Interlace ? DWK_COUNT(passes) : 1); pass++) {
        for (int y = passes[pass].first; y < frame->Height; y += passes[pass].step) {
            if (map == NULL || DGifGetLine(on->gif, on->row, frame->Width) != GIF_OK) {
                return false;
            }
            for (int x = 0; x < frame->Width; x++) {
                uint8_t *pixel = pixel_at(on, x, y);
                if (pixel != NULL && on->row[x] != on->control.TransparentColor) {
                    const GifColorType color =
                        on->row[x] < map->ColorCount ? map->Colors[on->row[x]] : (GifColorType){0, 0, 0};
                    memcpy(pixel, (uint8_t[]){color.Red, color.Green, color.Blue, UINT8_MAX}, 4);
                }
            }
        }
    }
    return true;
}

static void dispose(const screen *on)
{
    if (on->control.DisposalMode == DISPOSE_PREVIOUS) {
        memcpy(on->shown, on->kept, on->size);
    }
    for (int y = 0; y < on->gif->Image.Height && on->control.DisposalMode == DISPOSE_BACKGROUND; y++) {
        for (int x = 0; x < on->gif->Image.Width && pixel_at(on, x, y) != NULL; x++) {
            memset(pixel_at(on, x, y), 0, 4);
        }
    }
}

static bool hand_over(const screen *on, const dwk_bitmap_sink *sink)
{
    const uint32_t delay_ms =
        dwk_frame_delay(on->control.DelayTime < 0 ? 0 : 10 * (uint32_t)on->control.DelayTime);
    const GifFileType *gif = on->gif;
    return sink->frame(sink->context, &(dwk_bitmap){on->shown, (uint32_t)gif->SWidth, (uint32_t)gif->SHeight,
                                                    1, gif->SWidth, false, delay_ms});
}

static bool skip_frame(const screen *on)
{
    int code_size;
    GifByteType *block = NULL;
    bool is_read = DGifGetCode(on->gif, &code_size, &block) == GIF_OK;
    while (is_read && block != NULL) {
        is_read = DGifGetCodeNext(on->gif, &block) == GIF_OK;
    }
    return is_read;
}

/* Browsers pass over zeros between blocks, and take the end of the file, or anything else, for the trailer.
 */
static GifRecordType next_record(const screen *on)
{
    source *from = on->gif->UserData;
    for (; from->left > 0 && *from->next == 0; from->left--) {
        from->next++;
    }
    GifRecordType record = TERMINATE_RECORD_TYPE;
    if (from->left > 0 && DGifGetRecordType(on->gif, &record) != GIF_OK) {
        on->file->warning = "goes on with what is no part of a GIF, which is left out; save it again";
        return TERMINATE_RECORD_TYPE;
    }
    return record;
}

/* As in browsers, a screen with no size takes that of the first frame. */
static void size_screen(screen *on)
{
    GifFileType *gif = on->gif;
    if (gif->SWidth == 0 || gif->SHeight == 0) {
        gif->SWidth = gif->Image.Left + gif->Image.Width;
        gif->SHeight = gif->Image.Top + gif->Image.Height;
    }
    on->size = 4 * (size_t)gif->SWidth * (size_t)gif->SHeight;
}

static bool make_room(screen *on)
{
    on->shown = calloc(2 * on->size + UINT16_MAX, 1);
    if (on->shown != NULL) {
        on->kept = on->shown + on->size;
        on->row = on->kept + on->size;
    }
    return on->shown != NULL;
}

/* With no `sink` it only counts. */
static const char *play(screen *on, const dwk_bitmap_sink *sink)
{
    static const GraphicsControlBlock no_control = {.DelayTime = NO_DELAY,
                                                    .TransparentColor = NO_TRANSPARENT_COLOR};
    const GifFileType *gif = on->gif;
    uint64_t total_pixels = 0;
    /* An image with no timing of its own is the ground for a timed one after it, and otherwise a frame. */
    bool is_waiting = false;
    on->control = no_control;
    for (uint32_t frames = 0;;) {
        const GifRecordType record = next_record(on);
        if (record == EXTENSION_RECORD_TYPE && !read_extension(on)) {
            return damaged;
        }
        if (record == EXTENSION_RECORD_TYPE) {
            continue;
        }
        const bool is_timed = on->control.DelayTime != NO_DELAY;
        if (is_waiting && (!is_timed || record == TERMINATE_RECORD_TYPE) && !hand_over(on, sink)) {
            return NULL;
        }
        if (record == TERMINATE_RECORD_TYPE) {
            return frames != 0 ? NULL : "is a GIF with no frames; save it again";
        }
        if (DGifGetImageDesc(on->gif) != GIF_OK) {
            return damaged;
        }
        size_screen(on);
        if (on->size == 0 || on->size / 4 > DWK_BITMAP_MAX_PIXELS) {
            return on->size == 0 ? damaged : DWK_PICTURE_LARGE;
        }
        const uint64_t drawn = (uint64_t)gif->Image.Width * (uint64_t)gif->Image.Height;
        total_pixels += on->size / 4 > drawn ? on->size / 4 : drawn;
        if (++frames > DWK_BITMAP_MAX_FRAMES || total_pixels > DWK_BITMAP_MAX_TOTAL_PIXELS) {
            return DWK_PICTURE_LONG;
        }
        if (sink == NULL) {
            if (!skip_frame(on)) {
                return damaged;
            }
            continue;
        }
        if (on->shown == NULL && !make_room(on)) {
            return DWK_PICTURE_LARGE;
        }
        if (on->control.DisposalMode == DISPOSE_PREVIOUS) {
            memcpy(on->kept, on->shown, on->size);
        }
        if (drawn == 0 ? !skip_frame(on) : !draw_frame(on)) {
            return damaged;
        }
        is_waiting = !is_timed;
        if (is_timed && !hand_over(on, sink)) {
            return NULL;
        }
        dispose(on);
        on->control = no_control;
    }
}

static const char *read_once(dwk_picture_file *file, const dwk_bitmap_sink *sink)
{
    source from = {file->bytes, file->size};
    int error;
    screen on = {.file = file, .gif = DGifOpen(&from, take, &error)};
    if (on.gif == NULL) {
        return damaged;
    }
    const char *problem = play(&on, sink);
    free(on.shown);
    DGifCloseFile(on.gif, &error);
    return problem;
}

const char *dwk_read_gif(dwk_picture_file *file)
{
    /* Counting first refuses a GIF that is too long at once, and not after seconds of drawing. */
    const char *problem = read_once(file, NULL);
    return problem != NULL ? problem : read_once(file, file->sink);
}
