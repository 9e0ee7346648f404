#include "assets/media/palette_file.h"

#include "assets/base/file.h"
#include "assets/base/json.h"
#include "assets/base/value.h"

#include <math.h>
#include <string.h>
#include <strings.h>

typedef struct reader {
    dwk_load *load;
    dwk_place place;
    char *rest; /* of the text */
    dwk_color_stop *stops;
    size_t count;
} reader;

static bool fail(const reader *in, const char *message)
{
    dwk_error(in->load, in->place, "%s", message);
    return false;
}

static bool add(reader *in, double at, dwk_rgba color)
{
    if (in->count == DWK_MAX_STOPS) {
        return fail(in, "the palette has more than 4096 stops; use a simpler one");
    }
    in->stops = dwk_grow(in->load, in->stops, in->count, sizeof *in->stops);
    in->stops[in->count++] = (dwk_color_stop){at, color};
    return true;
}

static bool byte_at(const dwk_yaml *list, size_t index, double *value)
{
    const bool is_number = index < list->count && !list->items[index]->is_quoted &&
                           dwk_parse_number(list->items[index]->text, DWK_UNIT_NUMBER, value);
    *value = is_number ? *value / 255 : -1;
    return *value >= 0 && *value <= 1;
}

static bool read_wled(reader *in)
{
    const dwk_yaml *top = dwk_json_read(in->load, in->place.file, (dwk_place){0});
    if (top == NULL) {
        return false;
    }
    const dwk_yaml *root = top->count == 1 ? top->items[0] : NULL;
    const dwk_yaml *list = root != NULL && root->kind == DWK_YAML_LIST ? root : dwk_yaml_get(root, "palette");
    in->place.line = 1;
    if (list == NULL || list->kind != DWK_YAML_LIST) {
        return fail(in,
                    "this JSON is no WLED palette; write {\"palette\": [0, \"ff0000\", 255, \"0000ff\"]}");
    }
    for (size_t i = 0; i < list->count;) {
        const char *hex =
            i + 1 < list->count && list->items[i + 1]->is_quoted ? list->items[i + 1]->text : NULL;
        double at;
        dwk_rgba color = {.a = 1};
        const bool has_color = hex != NULL
                                   ? dwk_color_parse(dwk_format(in->load, "#%s", hex + (*hex == '#')), &color)
                                   : byte_at(list, i + 1, &color.r) && byte_at(list, i + 2, &color.g) &&
                                         byte_at(list, i + 3, &color.b);
        in->place = list->items[i]->place;
        if (!byte_at(list, i, &at) || !has_color || (in->count != 0 && at < in->stops[in->count - 1].at)) {
            return fail(in,
                        dwk_format(in->load,
                                   "stop %zu of the palette is wrong; write a rising position from 0 to 255, "
                                   "then r, g, b or \"rrggbb\"",
                                   in->count + 1));
        }
        if (!add(in, at, color)) {
            return false;
        }
        i += hex != NULL ? 2 : 4;
    }
    if (in->count > 1 && in->stops[in->count - 1].at <= 1.0 / 255) {
        dwk_warn(in->load, in->place,
                 "all stops lie at the palette's start; spread their positions from 0 to 255");
    }
    return true;
}

/* The next line that is not blank, a comment or a "Name: value" header; or NULL. */
static char *next_line(reader *in)
{
    while (in->rest != NULL) {
        char *line = strsep(&in->rest, "\n");
        in->place.line++;
        for (char *at = strstr(line, "\xC2\xA0"); at != NULL; at = strstr(at, "\xC2\xA0")) {
            at[0] = at[1] = ' '; /* a no-break space, from a web page */
        }
        line += strspn(line, " \t");
        const bool is_header = strncasecmp(line, "Name:", 5) == 0 || strncasecmp(line, "Columns:", 8) == 0;
        if (*line != '\0' && *line != '#' && !is_header) {
            return line;
        }
    }
    return NULL;
}

/* How many numbers from 0 to `most` begin the line. */
static size_t read_numbers(char *line, double most, double *values, size_t capacity)
{
    size_t count = 0;
    char *rest = NULL;
    for (const char *word = strtok_r(line, " \t", &rest); word != NULL && count < capacity;
         word = strtok_r(NULL, " \t", &rest)) {
        if (!dwk_parse_number(word, DWK_UNIT_NUMBER, &values[count]) || values[count] < 0 ||
            values[count] > most) {
            break;
        }
        count++;
    }
    return count;
}

static bool has_title(reader *in, const char *title)
{
    const char *line = next_line(in);
    return (line != NULL && strncasecmp(line, title, strlen(title)) == 0) ||
           fail(in,
                dwk_format(in->load, "the file does not begin with '%s'; export it from GIMP again", title));
}

static bool read_gpl(reader *in)
{
    if (!has_title(in, "GIMP Palette")) {
        return false;
    }
    size_t channels = 3;
    double brightest = 0;
    for (char *line = next_line(in); line != NULL; line = next_line(in)) {
        if (strncasecmp(line, "Channels:", 9) == 0) { /* as Aseprite writes it */
            channels = strcasestr(line, "RGBA") != NULL ? 4 : 3;
            continue;
        }
        double v[4] = {[3] = 255};
        if (read_numbers(line, 255, v, channels) != channels) {
            return fail(in, dwk_format(in->load,
                                       "this is not a colour; write %s from 0 to 255, with spaces between",
                                       channels == 4 ? "red, green, blue and alpha" : "red, green and blue"));
        }
        brightest = fmax(brightest, fmax(v[0], fmax(v[1], v[2])));
        if (!add(in, 0, (dwk_rgba){v[0] / 255, v[1] / 255, v[2] / 255, v[3] / 255})) {
            return false;
        }
    }
    if (brightest > 0 && brightest <= 1) {
        dwk_warn(in->load, (dwk_place){.file = in->place.file},
                 "all its colours are nearly black; write them from 0 to 255, not 0 to 1");
    }
    for (size_t i = 1; i < in->count; i++) {
        in->stops[i].at = (double)i / (double)(in->count - 1);
    }
    return true;
}

/* A .ggr segment's fields, its blends and its colourings. */
enum {
    LEFT,
    MIDDLE,
    RIGHT,
    FROM,
    TO = FROM + 4,
    BLEND = TO + 4,
    COLORING,
    FIELDS
};
enum {
    LINEAR,
    CURVED,
    SINE,
    SPHERE_RISING,
    SPHERE_FALLING,
    STEP
};
enum {
    IN_RGB,
    HUE_RISING,
    HUE_FALLING
};

static double blend_share(int blend, double middle, double t)
{
    const double straight = t <= middle ? t / fmax(middle, 1e-9) / 2 : (1 + (t - middle) / (1 - middle)) / 2;
    switch (blend) {
    case CURVED:
        return pow(t, log(0.5) / log(fmin(fmax(middle, 1e-9), 1 - 1e-9)));
    case SINE:
        return (1 - cos(M_PI * straight)) / 2;
    case SPHERE_RISING:
        return sqrt(1 - (straight - 1) * (straight - 1));
    case SPHERE_FALLING:
        return 1 - sqrt(1 - straight * straight);
    default:
        return straight;
    }
}

static void to_hsv(const double rgb[3], double hsv[3])
{
    const double high = fmax(rgb[0], fmax(rgb[1], rgb[2])), range = high - fmin(rgb[0], fmin(rgb[1], rgb[2]));
    const int top = rgb[0] == high ? 0 : rgb[1] == high ? 1 : 2;
    hsv[0] =
        range == 0 ? 0 : fmod(360 + 120 * top + 60 * (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / range, 360);
    hsv[1] = high == 0 ? 0 : range / high;
    hsv[2] = high;
}

/* The colour so far through a segment's blend: red, green, blue and alpha, or else hue, saturation, value and
 * alpha, with a hue that does not wrap. */
static void mix_ends(const double v[FIELDS], double share, double mixed[4])
{
    double to[4];
    memcpy(mixed, &v[FROM], sizeof to);
    memcpy(to, &v[TO], sizeof to);
    if ((int)v[COLORING] != IN_RGB) {
        to_hsv(&v[FROM], mixed);
        to_hsv(&v[TO], to);
        to[0] += (int)v[COLORING] == HUE_RISING ? 360 * (to[0] <= mixed[0]) : -360 * (to[0] >= mixed[0]);
    }
    for (size_t i = 0; i < 4; i++) {
        mixed[i] += (to[i] - mixed[i]) * share;
    }
}

/* A point of a segment: how far along it, and how far through its blend. */
typedef struct point {
    double t, share;
} point;

static bool add_point(reader *in, const double v[FIELDS], point at)
{
    double c[4];
    mix_ends(v, at.share, c);
    return add(in, fmin(v[LEFT] + (v[RIGHT] - v[LEFT]) * at.t, v[RIGHT]),
               (int)v[COLORING] == IN_RGB ? (dwk_rgba){c[0], c[1], c[2], c[3]}
                                          : dwk_color_from_hsv(c[0], c[1], c[2], c[3]));
}

/* Between two points, a hue turns a corner at each primary and secondary colour. */
static bool add_corners(reader *in, const double v[FIELDS], point from, point to)
{
    double first[4], last[4];
    mix_ends(v, from.share, first);
    mix_ends(v, to.share, last);
    bool is_added = true;
    for (int i = -6; i <= 12 && is_added && (int)v[COLORING] != IN_RGB && first[0] != last[0]; i++) {
        const double part = (60.0 * (last[0] > first[0] ? i : 6 - i) - first[0]) / (last[0] - first[0]);
        is_added =
            part <= 0 || part >= 1 ||
            add_point(in, v,
                      (point){from.t + (to.t - from.t) * part, from.share + (to.share - from.share) * part});
    }
    return is_added;
}

/* Adds stops after `from` and up to `to`, the closer the more the blend bends or the colour changes. */
static bool add_stretch(reader *in, const double v[FIELDS], double middle, point from, point to)
{
    const double t = (from.t + to.t) / 2, width = (to.t - from.t) * (v[RIGHT] - v[LEFT]);
    const point half = {t, blend_share((int)v[BLEND], middle, t)};
    double first[4], last[4];
    mix_ends(v, from.share, first);
    mix_ends(v, to.share, last);
    bool is_coarse = fabs(half.share - (from.share + to.share) / 2) > 0.005;
    for (size_t i = 0; i < 4; i++) {
        is_coarse |= fabs(last[i] - first[i]) > (i == 0 && (int)v[COLORING] != IN_RGB ? 15 : 0.2);
    }
    if (width > 1.0 / 32 || (is_coarse && width > 1.0 / 512)) {
        return add_stretch(in, v, middle, from, half) && add_stretch(in, v, middle, half, to);
    }
    return add_corners(in, v, from, to) && add_point(in, v, to);
}

/* GIMP blends in its own ways, so a segment becomes stops close enough to follow it. */
static bool add_segment(reader *in, const double v[FIELDS])
{
    const double width = v[RIGHT] - v[LEFT], middle = width > 0 ? (v[MIDDLE] - v[LEFT]) / width : 0.5;
    const point start = {0, 0}, end = {1, 1};
    if ((int)v[BLEND] == STEP) {
        return add_point(in, v, start) && add_point(in, v, (point){middle, 0}) &&
               add_point(in, v, (point){middle, 1}) && add_point(in, v, end);
    }
    const point knee = {middle, blend_share((int)v[BLEND], 0.5, 0.5)};
    return add_point(in, v, start) && add_stretch(in, v, middle, start, knee) &&
           add_stretch(in, v, middle, knee, end);
}

static bool read_ggr(reader *in)
{
    if (!has_title(in, "GIMP Gradient")) {
        return false;
    }
    char *line = next_line(in);
    double count = 0, reached = 0;
    if (line == NULL || read_numbers(line, DWK_MAX_STOPS, &count, 1) != 1) {
        return fail(in, "the number of segments is missing; export the gradient from GIMP again");
    }
    for (int segment = 0; segment < (int)count; segment++) {
        double v[FIELDS] = {0};
        line = next_line(in);
        bool is_valid = line != NULL && read_numbers(line, STEP, v, FIELDS) == FIELDS &&
                        v[COLORING] <= HUE_FALLING && v[LEFT] >= reached - 1e-5 && v[LEFT] <= v[MIDDLE] &&
                        v[MIDDLE] <= v[RIGHT];
        for (size_t i = 0; i < BLEND; i++) {
            is_valid = is_valid && v[i] <= 1;
        }
        if (!is_valid) {
            return fail(
                in, "a segment is missing or wrong; it needs three rising positions, two colours with alpha, "
                    "all from 0 to 1, a blend and a colouring");
        }
        if (!add_segment(in, v)) {
            return false;
        }
        reached = v[RIGHT];
    }
    return next_line(in) == NULL ||
           fail(in, "there are more segments than the file says; correct their number");
}

bool dwk_is_palette_file(const char *path)
{
    return dwk_path_is(path, ".json") || dwk_path_is(path, ".gpl") || dwk_path_is(path, ".ggr");
}

const dwk_color_stop *dwk_palette_file_read(dwk_load *load, const char *path, dwk_place named_at,
                                            size_t *count)
{
    reader in = {load, {path, 0, 1}, dwk_file_text_within(load, path, named_at, (size_t)1 << 20), NULL, 0};
    bool (*const read)(reader *) = dwk_path_is(path, ".json")  ? read_wled
                                   : dwk_path_is(path, ".gpl") ? read_gpl
                                                               : read_ggr;
    const bool is_read = in.rest != NULL && read(&in) &&
                         (in.count != 0 || fail(&in, "the file has no colours; name a palette file"));
    *count = is_read ? in.count : 0;
    return in.stops;
}
