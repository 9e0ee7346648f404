#include "assets/media/color.h"

#include "assets/base/value.h"
#include "assets/media/color_names.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

dwk_gamma dwk_gamma_read(dwk_load *load, const dwk_yaml *node)
{
    static const char *const names[] = {"srgb", "cie1931", "linear", NULL};
    double exponent = 1;
    if (node != NULL && dwk_parse_number(node->text, DWK_UNIT_NUMBER, &exponent)) {
        return (dwk_gamma){DWK_GAMMA_POWER, dwk_yaml_number(load, node, DWK_UNIT_NUMBER, 0.1, 10, 1)};
    }
    const int curve = dwk_yaml_choice(load, node, "gamma", names, 0);
    return (dwk_gamma){curve == 0 ? DWK_GAMMA_SRGB : curve == 1 ? DWK_GAMMA_CIE1931 : DWK_GAMMA_POWER, 1};
}

double dwk_gamma_decode(const dwk_gamma *gamma, double encoded)
{
    switch (gamma->curve) {
    case DWK_GAMMA_SRGB:
        return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
    case DWK_GAMMA_CIE1931:
        return encoded <= 0.08 ? encoded * 2700 / 24389 : pow((encoded + 0.16) / 1.16, 3);
    default:
        return pow(encoded, gamma->exponent);
    }
}

dwk_color dwk_color_light(const dwk_gamma *gamma, dwk_rgba color)
{
    const double full = UINT16_MAX * color.a;
    return (dwk_color){(uint16_t)lround(full * dwk_gamma_decode(gamma, color.r)),
                       (uint16_t)lround(full * dwk_gamma_decode(gamma, color.g)),
                       (uint16_t)lround(full * dwk_gamma_decode(gamma, color.b)), (uint16_t)lround(full)};
}

static double hue_channel(double sixths, double saturation, double value)
{
    const double k = sixths - 6 * floor(sixths / 6);
    return value * (1 - saturation * fmax(0, fmin(1, fmin(k, 4 - k))));
}

dwk_rgba dwk_color_from_hsv(double hue, double saturation, double value, double alpha)
{
    return (dwk_rgba){hue_channel(5 + hue / 60, saturation, value),
                      hue_channel(3 + hue / 60, saturation, value),
                      hue_channel(1 + hue / 60, saturation, value), alpha};
}

static dwk_rgba from_bytes(uint32_t rgba)
{
    return (dwk_rgba){(rgba >> 24) / 255.0, (rgba >> 16 & 255U) / 255.0, (rgba >> 8 & 255U) / 255.0,
                      (rgba & 255U) / 255.0};
}

static bool parse_hex(const char *digits, dwk_rgba *color)
{
    const size_t length = strspn(digits, "0123456789abcdefABCDEF");
    if (digits[length] != '\0' || (length != 3 && length != 4 && length != 6 && length != 8)) {
        return false;
    }
    char full[] = "ffffffff";
    const size_t stretch = length <= 4 ? 2 : 1;
    for (size_t i = 0; i < length * stretch; i++) {
        full[i] = digits[i / stretch];
    }
    *color = from_bytes((uint32_t)strtoul(full, NULL, 16));
    return true;
}

static double encode_srgb(double light)
{
    return light <= 0.0031308 ? 12.92 * fmax(light, 0) : fmin(1.055 * pow(light, 1 / 2.4) - 0.055, 1);
}

/* A black body's colour by Krystek's fit (1985), as the brightest sRGB colour of that tint. */
static bool parse_kelvin(const char *text, dwk_rgba *color)
{
    char *end = NULL;
    const double t = (double)strtol(text, &end, 10);
    if (!isdigit((unsigned char)*text) || t < 1000 || t > 40000 ||
        strcasecmp(end + (*end == ' '), "K") != 0) {
        return false;
    }
    const double u = (0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t * t) /
                     (1 + 8.42420235e-4 * t + 7.08145163e-7 * t * t);
    const double v = (0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t * t) /
                     (1 - 2.89741816e-5 * t + 1.61456053e-7 * t * t);
    const double x = 1.5 * u / v, z = (4 - u - 10 * v) / (2 * v);
    const double r = 3.2406 * x - 1.5372 - 0.4986 * z;
    const double g = -0.9689 * x + 1.8758 + 0.0415 * z;
    const double b = 0.0557 * x - 0.2040 + 1.0570 * z;
    const double most = fmax(r, fmax(g, b));
    *color = (dwk_rgba){encode_srgb(r / most), encode_srgb(g / most), encode_srgb(b / most), 1};
    return true;
}

/* "(a, b, c)" or "(a b c / d)". A plain number counts out of `whole`, and the fourth out of 1. */
static bool parse_arguments(const char *text, double whole, bool has_hue, double values[4])
{
    char copy[128], *rest = NULL;
    const size_t length = strlen(text);
    if (length < 2 || length >= sizeof copy || text[0] != '(' || text[length - 1] != ')') {
        return false;
    }
    memcpy(copy, text + 1, length - 2);
    copy[length - 2] = '\0';
    size_t count = 0;
    values[3] = 1;
    for (const char *word = strtok_r(copy, ", /", &rest); word != NULL;
         word = strtok_r(NULL, ", /", &rest), count++) {
        const bool is_hue = has_hue && count == 0;
        if (count == 4 ||
            !dwk_parse_number(word, is_hue ? DWK_UNIT_DEGREES : DWK_UNIT_NUMBER, &values[count])) {
            return false;
        }
        values[count] /= is_hue || count == 3 || strchr(word, '%') != NULL ? 1 : whole;
        if (!is_hue && (values[count] < 0 || values[count] > 1)) {
            return false;
        }
    }
    return count >= 3;
}

static bool parse_function(const char *text, dwk_rgba *color)
{
    const bool is_rgb = strncasecmp(text, "rgb", 3) == 0, is_hsl = strncasecmp(text, "hsl", 3) == 0;
    double v[4];
    if ((!is_rgb && !is_hsl && strncasecmp(text, "hsv", 3) != 0) ||
        !parse_arguments(text + 3 + (tolower((unsigned char)text[3]) == 'a'), is_rgb ? 255 : 1, !is_rgb, v)) {
        return false;
    }
    if (is_hsl) {
        const double lightness = v[2];
        v[2] = lightness + v[1] * fmin(lightness, 1 - lightness);
        v[1] = v[2] == 0 ? 0 : 2 * (1 - lightness / v[2]);
    }
    *color = is_rgb ? (dwk_rgba){v[0], v[1], v[2], v[3]} : dwk_color_from_hsv(v[0], v[1], v[2], v[3]);
    return true;
}

bool dwk_color_parse(const char *text, dwk_rgba *color)
{
    if (text[0] == '#') {
        return parse_hex(text + 1, color);
    }
    for (size_t i = 0; i < DWK_COUNT(dwk_color_names); i++) {
        if (strcasecmp(text, dwk_color_names[i].name) == 0) {
            *color = from_bytes(dwk_color_names[i].rgb << 8 | 255U);
            return true;
        }
    }
    *color = from_bytes(0);
    return strcasecmp(text, "transparent") == 0 || parse_kelvin(text, color) || parse_function(text, color);
}

static const char *remedy(dwk_load *load, const char *text, const char *const *others, size_t other_count)
{
    dwk_rgba unused;
    if (text[0] == '#') {
        return "write 3, 4, 6 or 8 hex digits, such as \"#ff8000\"";
    }
    if (parse_hex(text + (strncasecmp(text, "0x", 2) == 0 ? 2 : 0), &unused)) {
        return "hex needs a # and quotes, such as \"#ff8000\"";
    }
    if (strchr(text, '(') != NULL) {
        return "write rgb(255, 128, 0) with numbers to 255, or hsv(30, 100%, 50%) with degrees and "
               "percentages";
    }
    const char **names = dwk_alloc(load, DWK_COUNT(dwk_color_names) + other_count + 1, sizeof *names);
    size_t count = 0;
    for (; count < other_count; count++) {
        names[count] = others[count];
    }
    names[count++] = "transparent";
    for (size_t i = 0; i < DWK_COUNT(dwk_color_names); i++) {
        names[count++] = dwk_color_names[i].name;
    }
    const char *near = dwk_suggest_near(load, text, names, count);
    return near != NULL
               ? near
               : "use a CSS name, \"#ff8000\", rgb(255, 128, 0), hsv(30, 100%, 100%), or 1000K to 40000K";
}

dwk_rgba dwk_color_read(dwk_load *load, const dwk_yaml *node, const char *const *others, size_t other_count)
{
    dwk_rgba color = {1, 1, 1, 1};
    if (dwk_yaml_expect(load, node, DWK_YAML_SCALAR, "a colour") && !dwk_color_parse(node->text, &color)) {
        dwk_error(load, node->place, "'%.60s' is not a colour; %s", node->text,
                  load->dropped_count == 0 ? remedy(load, node->text, others, other_count) : "");
    } else if (node != NULL && strncasecmp(node->text, "rgb", 3) == 0 && strchr(node->text, '%') == NULL) {
        const double most = 255 * fmax(color.r, fmax(color.g, color.b));
        if (most > 0 && most <= 1 && strchr(node->text, '.') != NULL) {
            dwk_warn(
                load, node->place,
                "this is nearly black, since rgb() counts to 255; write rgb(255, 128, 0) or percentages");
        }
    }
    return color;
}

int32_t dwk_color_code(dwk_rgba color)
{
    return (int32_t)(lround(255 * color.r) << 16 | lround(255 * color.g) << 8 | lround(255 * color.b));
}
