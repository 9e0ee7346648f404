#include "assets/show/easing.h"

#include "assets/base/value.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* A family's ease-in. Its in-out may use another constant, as Penner's back and elastic do. */
typedef struct dwk_ease_family {
    const char *name;
    double (*in)(double t, double constant);
    double constant, in_out_constant;
} family;

static double sine(double t, double unused)
{
    (void)unused;
    return 1 - cos(t * M_PI / 2);
}

static double expo(double t, double doublings)
{
    return t == 0 ? 0 : exp2(doublings * (t - 1));
}

static double circ(double t, double unused)
{
    (void)unused;
    return 1 - sqrt(1 - t * t);
}

static double back(double t, double overshoot)
{
    return t * t * ((overshoot + 1) * t - overshoot);
}

static double elastic(double t, double period)
{
    return expo(t, 10) * cos(2 * M_PI * (t - 1) / period);
}

/* Parabolas, each half as long and a quarter as high as the one after it. */
static double bounce(double t, double length)
{
    const double x = (1 - t) * length;
    const double half = x < 1 ? 1 : x < 2 ? 0.5 : x < 2.5 ? 0.25 : 0.125;
    const double middle = 3 - 3 * half;
    return half * half - (x - middle) * (x - middle);
}

static const family families[] = {{"sine", sine, 0, 0},
                                  {"quad", pow, 2, 2},
                                  {"cubic", pow, 3, 3},
                                  {"quart", pow, 4, 4},
                                  {"quint", pow, 5, 5},
                                  {"expo", expo, 10, 10},
                                  {"circ", circ, 0, 0},
                                  {"back", back, 1.70158, 1.70158 * 1.525},
                                  {"elastic", elastic, 0.3, 0.45},
                                  {"bounce", bounce, 2.75, 2.75}};

/* CSS's own names, and `hold`. */
static const struct {
    const char *name;
    dwk_easing easing;
} others[] = {{"linear", {.form = DWK_EASE_LINEAR}},
              {"hold", {.form = DWK_EASE_STEPS, .steps = 1}},
              {"step-end", {.form = DWK_EASE_STEPS, .steps = 1}},
              {"step-start", {.form = DWK_EASE_STEPS, .steps = 1, .jumps_first = true}},
              {"ease", {.form = DWK_EASE_BEZIER, .points = {0.25, 0.1, 0.25, 1}}},
              {"ease-in", {.form = DWK_EASE_BEZIER, .points = {0.42, 0, 1, 1}}},
              {"ease-out", {.form = DWK_EASE_BEZIER, .points = {0, 0, 0.58, 1}}},
              {"ease-in-out", {.form = DWK_EASE_BEZIER, .points = {0.42, 0, 0.58, 1}}}};

static double bezier(double first, double second, double s)
{
    return 3 * (1 - s) * s * ((1 - s) * first + s * second) + s * s * s;
}

static double bezier_at(const double points[4], double t)
{
    double low = 0, high = 1;
    for (int i = 0; i < 30; i++) {
        const double middle = (low + high) / 2;
        *(bezier(points[0], points[2], middle) < t ? &low : &high) = middle;
    }
    return bezier(points[1], points[3], (low + high) / 2);
}

double dwk_easing_at(const dwk_easing *easing, double t)
{
    const family *of = easing->family;
    switch (t <= 0 || t >= 1 ? DWK_EASE_LINEAR : easing->form) {
    case DWK_EASE_IN:
        return of->in(t, of->constant);
    case DWK_EASE_OUT:
        return 1 - of->in(1 - t, of->constant);
    case DWK_EASE_IN_OUT:
        return t < 0.5 ? of->in(2 * t, of->in_out_constant) / 2
                       : 1 - of->in(2 - 2 * t, of->in_out_constant) / 2;
    case DWK_EASE_BEZIER:
        return bezier_at(easing->points, t);
    default:
        return t;
    }
}

const char *const *dwk_easing_names(dwk_load *load)
{
    static const char *const ways[] = {"in", "out", "in-out"};
    const char **names = dwk_alloc(load, DWK_COUNT(others) + 3 * DWK_COUNT(families) + 1, sizeof *names);
    for (size_t i = 0; i < DWK_COUNT(others); i++) {
        names[i] = others[i].name;
    }
    for (size_t i = 0; i < 3 * DWK_COUNT(families); i++) {
        names[DWK_COUNT(others) + i] = dwk_format(load, "%s-%s", ways[i % 3], families[i / 3].name);
    }
    return names;
}

static bool read_steps(char *const *words, size_t count, dwk_easing *easing)
{
    double steps = 0;
    const char *end = count == 3 ? words[2] + (strncasecmp(words[2], "jump-", 5) == 0 ? 5 : 0) : "end";
    const bool is_valid = (count == 2 || count == 3) &&
                          dwk_parse_number(words[1], DWK_UNIT_INTEGER, &steps) && steps >= 1 && steps <= 1000;
    *easing = (dwk_easing){.form = DWK_EASE_STEPS,
                           .steps = is_valid ? (uint32_t)steps : 1,
                           .jumps_first = dwk_word_is(end, "start")};
    return is_valid && (easing->jumps_first || dwk_word_is(end, "end"));
}

static bool read_bezier(char *const *words, size_t count, dwk_easing *easing)
{
    double *p = easing->points;
    easing->form = DWK_EASE_BEZIER;
    bool is_valid = count == 5;
    for (size_t i = 0; i < 4 && is_valid; i++) {
        is_valid = dwk_parse_number(words[i + 1], DWK_UNIT_NUMBER, &p[i]) &&
                   (i % 2 != 0 || (p[i] >= 0 && p[i] <= 1));
    }
    for (int i = 0; i <= 256 && is_valid; i++) {
        is_valid = fabs(bezier(p[1], p[3], i / 256.0) - 0.5) < 0.999;
    }
    return is_valid;
}

dwk_easing dwk_easing_read(dwk_load *load, const dwk_yaml *node)
{
    dwk_easing easing = {.form = DWK_EASE_LINEAR};
    if (node == NULL) {
        return easing;
    }
    if (strchr(node->text, '(') == NULL) {
        const size_t index = (size_t)dwk_yaml_choice(load, node, "easing", dwk_easing_names(load), 0);
        const size_t nth = index - DWK_COUNT(others);
        return index < DWK_COUNT(others)
                   ? others[index].easing
                   : (dwk_easing){.form = DWK_EASE_IN + nth % 3, .family = &families[nth / 3]};
    }
    char *words[6] = {NULL}, *rest = NULL;
    size_t count = 0;
    for (char *word = strtok_r(dwk_format(load, "%s", node->text), "(), ", &rest); word != NULL && count < 6;
         word = strtok_r(NULL, "(), ", &rest)) {
        words[count++] = word;
    }
    const bool is_closed = count != 0 && node->text[strlen(node->text) - 1] == ')';
    if (is_closed && dwk_word_is(words[0], "steps")
            ? read_steps(words, count, &easing)
            : is_closed && dwk_word_is(words[0], "cubic-bezier") && read_bezier(words, count, &easing)) {
        return easing;
    }
    dwk_error(
        load, node->place,
        "'%.60s' is not an easing; write steps(4), steps(4, start), or cubic-bezier(x1, y1, x2, y2) with "
        "each x from 0 to 1 and a curve that overshoots by less than half",
        node->text);
    return (dwk_easing){.form = DWK_EASE_LINEAR};
}
