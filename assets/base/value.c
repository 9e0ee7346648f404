#include "assets/base/value.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_SUFFIXES 8

/* A suffix multiplies by `times` and divides by `over`, so that 10 % is the same double as 0.1. */
static const struct unit {
    const char *noun, *example, *symbol;
    bool may_be_plain;
    struct {
        const char *text;
        double times, over;
    } suffixes[MAX_SUFFIXES];
} units[] = {
    [DWK_UNIT_NUMBER] = {"a number", "0.5 or 50%", "", true, {{"%", 1, 100}}},
    [DWK_UNIT_INTEGER] = {"a whole number", "12 or 0x0c", "", true, {{0}}},
    [DWK_UNIT_MS] =
        {"a time",
         "250ms or 1.5s",
         "ms",
         false,
         {{"ms", 1, 1}, {"s", 1e3, 1}, {"sec", 1e3, 1}, {"min", 6e4, 1}, {"h", 36e5, 1}, {"d", 864e5, 1}}},
    [DWK_UNIT_MA] =
        {"a current",
         "20mA",
         "mA",
         false,
         {{"mA", 1, 1}, {"uA", 1, 1e3}, {"\xC2\xB5\x41", 1, 1e3}, {"\xCE\xBC\x41", 1, 1e3}, {"A", 1e3, 1}}},
    [DWK_UNIT_HZ] = {"a frequency", "400kHz", "Hz", false, {{"Hz", 1, 1}, {"kHz", 1e3, 1}, {"MHz", 1e6, 1}}},
    [DWK_UNIT_DEGREES] = {"an angle",
                          "90deg or 0.25turn",
                          "deg",
                          true,
                          {{"deg", 1, 1}, {"\xC2\xB0", 1, 1}, {"turn", 360, 1}, {"turns", 360, 1}}},
    /* The sign is the Greek letter, or Unicode's own for the unit. */
    [DWK_UNIT_OHMS] = {"a resistance",
                       "20k or 4.7k",
                       " ohm",
                       true,
                       {{"ohm", 1, 1},
                        {"\xCE\xA9", 1, 1},
                        {"\xE2\x84\xA6", 1, 1},
                        {"k", 1e3, 1},
                        {"kohm", 1e3, 1},
                        {"k\xCE\xA9", 1e3, 1},
                        {"k\xE2\x84\xA6", 1e3, 1}}},
};

/* Skips spaces, and the no-break spaces that word processors put before a unit. */
static const char *skip_spaces(const char *text)
{
    for (;;) {
        if (*text == ' ' || *text == '\t') {
            text++;
        } else if (strncmp(text, "\xC2\xA0", 2) == 0) {
            text += 2;
        } else if (strncmp(text, "\xE2\x80\xAF", 3) == 0) {
            text += 3;
        } else {
            return text;
        }
    }
}

/* These return the end of the digits, or NULL. */
static const char *scan_integer(const char *text, double *value)
{
    const int marker = text[0] == '0' ? tolower((unsigned char)text[1]) : 0;
    const int base = marker == 'x' ? 16 : marker == 'b' ? 2 : 10;
    text += base == 10 ? 0 : 2;
    const size_t length = strspn(text, base == 16  ? "0123456789abcdefABCDEF"
                                       : base == 2 ? "01"
                                                   : "0123456789");
    *value = (double)strtoull(text, NULL, base);
    return length ? text + length : NULL;
}

static const char *scan_decimal(const char *text, double *value)
{
    char *end;
    *value = strtod(text, &end);
    const size_t length = (size_t)(end - text);
    const bool starts_well = isdigit((unsigned char)*text) || *text == '.';
    return starts_well && length > 0 && length <= strspn(text, "0123456789.eE+-") ? end : NULL;
}

/* 1.1 s is 1100.0000000000002 ms in binary; callers round down, so it has to be made 1100. */
static double snap(double value)
{
    const double whole = round(value);
    return fabs(value - whole) <= fabs(value) * 1e-15 ? whole : value;
}

bool dwk_parse_number(const char *text, dwk_unit unit, double *value)
{
    text = skip_spaces(text);
    const bool has_minus_sign =
        strncmp(text, "\xE2\x88\x92", 3) == 0; /* as spreadsheets and typesetters write it */
    const double sign = *text == '-' || has_minus_sign ? -1 : 1;
    text += has_minus_sign ? 3 : *text == '-' || *text == '+';
    double number;
    text = unit == DWK_UNIT_INTEGER ? scan_integer(text, &number) : scan_decimal(text, &number);
    if (!text) {
        return false;
    }
    text = skip_spaces(text);
    bool is_known = !*text && (units[unit].may_be_plain || number == 0);
    for (size_t i = 0; !is_known && i < MAX_SUFFIXES && units[unit].suffixes[i].text; i++) {
        const size_t length = strlen(units[unit].suffixes[i].text);
        if (strncasecmp(text, units[unit].suffixes[i].text, length) == 0 && !*skip_spaces(text + length)) {
            number = snap(number * units[unit].suffixes[i].times / units[unit].suffixes[i].over);
            is_known = true;
        }
    }
    if (!is_known || !isfinite(number)) {
        return false;
    }
    *value = number == 0 ? 0 : sign * number;
    return true;
}

static void explain_bad_number(dwk_load *load, const char *text, dwk_place place, dwk_unit unit)
{
    double ignored;
    char *with_point = dwk_format(load, "%.64s", text);
    char *comma = strchr(with_point, ',');
    if (comma) {
        *comma = '.';
    }
    if (comma && dwk_parse_number(with_point, unit, &ignored)) {
        dwk_error(load, place, "'%.64s' has a comma; write a decimal point, as in %s", text, with_point);
    } else if (!units[unit].may_be_plain && dwk_parse_number(text, DWK_UNIT_DEGREES, &ignored) &&
               !text[strspn(text, "0123456789.+-")]) {
        dwk_error(load, place, "'%.64s' has no unit; write it like %s", text, units[unit].example);
    } else {
        dwk_error(load, place, "'%.64s' is not %s; write it like %s", text, units[unit].noun,
                  units[unit].example);
    }
}

bool dwk_read_number(dwk_load *load, const char *text, dwk_place place, dwk_unit unit, double min, double max,
                     double *value)
{
    double number;
    if (!dwk_parse_number(text, unit, &number)) {
        explain_bad_number(load, text, place, unit);
        return false;
    }
    if (number < min || number > max) {
        dwk_error(load, place, "'%.64s' is out of range; use %.15g%s to %.15g%s", text, min,
                  units[unit].symbol, max, units[unit].symbol);
        return false;
    }
    *value = number;
    return true;
}

static bool is_scalar(dwk_load *load, const dwk_yaml *node, const char *wanted, const char *example)
{
    if (node && node->kind != DWK_YAML_SCALAR) {
        dwk_error(load, node->place, "this is a %s, not %s; write it like %s",
                  node->kind == DWK_YAML_LIST ? "list" : "mapping", wanted, example);
    }
    return node && node->kind == DWK_YAML_SCALAR;
}

double dwk_yaml_number(dwk_load *load, const dwk_yaml *node, dwk_unit unit, double min, double max,
                       double fallback)
{
    double value = fallback;
    if (is_scalar(load, node, units[unit].noun, units[unit].example)) {
        dwk_read_number(load, node->text, node->place, unit, min, max, &value);
    }
    return value;
}

bool dwk_yaml_flag(dwk_load *load, const dwk_yaml *node, bool fallback)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    if (!is_scalar(load, node, "true or false", "true")) {
        return fallback;
    }
    for (size_t i = 0; i < DWK_COUNT(words); i++) {
        if (dwk_word_is(node->text, words[i])) {
            return i % 2;
        }
    }
    dwk_error(load, node->place, "'%.64s' is neither true nor false; %s", node->text,
              dwk_suggest(load, node->text, words, 2));
    return fallback;
}

const char *dwk_yaml_text(dwk_load *load, const dwk_yaml *node, const char *fallback)
{
    return is_scalar(load, node, "text", "\"this\", in quotes") ? node->text : fallback;
}

int dwk_yaml_choice(dwk_load *load, const dwk_yaml *node, const char *what, const char *const *names,
                    int fallback)
{
    if (!is_scalar(load, node, "one word", names[0] ? names[0] : "a name")) {
        return fallback;
    }
    size_t count = 0;
    for (; names[count]; count++) {
        if (dwk_word_is(node->text, names[count])) {
            return (int)count;
        }
    }
    dwk_error(load, node->place, "unknown %s '%.64s'; %s", what, node->text,
              dwk_suggest(load, node->text, names, count));
    return fallback;
}

size_t dwk_yaml_list(dwk_load *load, const dwk_yaml *node, const char *what, size_t limit)
{
    if (!node || !dwk_yaml_expect(load, node, DWK_YAML_LIST, what)) {
        return 0;
    }
    if (node->count > limit) {
        dwk_error(load, node->place, "%s has %zu items; use at most %zu", what, node->count, limit);
        return 0;
    }
    return node->count;
}

bool dwk_yaml_version(dwk_load *load, const dwk_yaml *node)
{
    double version = 1;
    if (node && (!dwk_parse_number(node->text, DWK_UNIT_NUMBER, &version) || version != 1)) {
        dwk_error(load, node->place, "this Dotwick reads version 1 files, not version '%.64s'; %s",
                  node->text, version > 1 ? "use a newer Dotwick" : "write 'version: 1'");
        return false;
    }
    return true;
}
