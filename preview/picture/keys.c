#include "preview/picture/keys.h"

#include "assets/base/load.h"

#include <ctype.h>
#include <string.h>

#define KEY(name) SDL_SCANCODE_##name

typedef struct key {
    const char *names; /* with spaces between */
    const char *legend;
    SDL_Scancode scancode;
} key;

/* clang-format off */
static const key keys[] = {
    {"a", "A", KEY(A)}, {"b", "B", KEY(B)}, {"c", "C", KEY(C)}, {"d", "D", KEY(D)}, {"e", "E", KEY(E)},
    {"f", "F", KEY(F)}, {"g", "G", KEY(G)}, {"h", "H", KEY(H)}, {"i", "I", KEY(I)}, {"j", "J", KEY(J)},
    {"k", "K", KEY(K)}, {"l", "L", KEY(L)}, {"m", "M", KEY(M)}, {"n", "N", KEY(N)}, {"o", "O", KEY(O)},
    {"p", "P", KEY(P)}, {"q", "Q", KEY(Q)}, {"r", "R", KEY(R)}, {"s", "S", KEY(S)}, {"t", "T", KEY(T)},
    {"u", "U", KEY(U)}, {"v", "V", KEY(V)}, {"w", "W", KEY(W)}, {"x", "X", KEY(X)}, {"y", "Y", KEY(Y)},
    {"z", "Z", KEY(Z)}, {"n1 1", "1", KEY(1)}, {"n2 2", "2", KEY(2)}, {"n3 3", "3", KEY(3)},
    {"n4 4", "4", KEY(4)}, {"n5 5", "5", KEY(5)}, {"n6 6", "6", KEY(6)}, {"n7 7", "7", KEY(7)},
    {"n8 8", "8", KEY(8)}, {"n9 9", "9", KEY(9)}, {"n0 0", "0", KEY(0)}, {"f1", "F1", KEY(F1)},
    {"f2", "F2", KEY(F2)}, {"f3", "F3", KEY(F3)}, {"f4", "F4", KEY(F4)}, {"f5", "F5", KEY(F5)},
    {"f6", "F6", KEY(F6)}, {"f7", "F7", KEY(F7)}, {"f8", "F8", KEY(F8)}, {"f9", "F9", KEY(F9)},
    {"f10", "F10", KEY(F10)}, {"f11", "F11", KEY(F11)}, {"f12", "F12", KEY(F12)}, {"p1 kp1", "1", KEY(KP_1)},
    {"p2 kp2", "2", KEY(KP_2)}, {"p3 kp3", "3", KEY(KP_3)}, {"p4 kp4", "4", KEY(KP_4)},
    {"p5 kp5", "5", KEY(KP_5)}, {"p6 kp6", "6", KEY(KP_6)}, {"p7 kp7", "7", KEY(KP_7)},
    {"p8 kp8", "8", KEY(KP_8)}, {"p9 kp9", "9", KEY(KP_9)}, {"p0 kp0", "0", KEY(KP_0)},
    {"esc escape", "Esc", KEY(ESCAPE)}, {"ent enter return", "Enter", KEY(RETURN)},
    {"bspc backspace", "Back", KEY(BACKSPACE)}, {"tab", "Tab", KEY(TAB)}, {"spc space", "", KEY(SPACE)},
    {"mins minus", "-", KEY(MINUS)}, {"eql equal", "=", KEY(EQUALS)}, {"lbrc", "[", KEY(LEFTBRACKET)},
    {"rbrc", "]", KEY(RIGHTBRACKET)}, {"bsls backslash", "\\", KEY(BACKSLASH)},
    {"nuhs", "#", KEY(BACKSLASH)}, {"nubs", "\\", KEY(NONUSBACKSLASH)},
    {"scln semicolon", ";", KEY(SEMICOLON)}, {"quot quote", "'", KEY(APOSTROPHE)},
    {"grv grave", "`", KEY(GRAVE)}, {"comm comma", ",", KEY(COMMA)}, {"dot period", ".", KEY(PERIOD)},
    {"slsh slash", "/", KEY(SLASH)}, {"caps caps_lock", "Caps", KEY(CAPSLOCK)},
    {"pscr", "Print", KEY(PRINTSCREEN)}, {"scrl", "Scroll", KEY(SCROLLLOCK)},
    {"paus pause", "Pause", KEY(PAUSE)}, {"ins insert", "Ins", KEY(INSERT)},
    {"del delete", "Del", KEY(DELETE)}, {"home", "Home", KEY(HOME)}, {"end", "End", KEY(END)},
    {"pgup", "PgUp", KEY(PAGEUP)}, {"pgdn", "PgDn", KEY(PAGEDOWN)}, {"left", "←", KEY(LEFT)},
    {"rght right", "→", KEY(RIGHT)}, {"up", "↑", KEY(UP)}, {"down", "↓", KEY(DOWN)},
    {"num", "Num", KEY(NUMLOCKCLEAR)}, {"psls", "/", KEY(KP_DIVIDE)}, {"past", "*", KEY(KP_MULTIPLY)},
    {"pmns", "-", KEY(KP_MINUS)}, {"ppls", "+", KEY(KP_PLUS)}, {"pent", "Enter", KEY(KP_ENTER)},
    {"pdot", ".", KEY(KP_PERIOD)}, {"lctl lctrl", "Ctrl", KEY(LCTRL)}, {"rctl rctrl", "Ctrl", KEY(RCTRL)},
    {"lsft lshift", "Shift", KEY(LSHIFT)}, {"rsft rshift", "Shift", KEY(RSHIFT)},
    {"lalt lopt", "Alt", KEY(LALT)}, {"ralt ropt", "Alt", KEY(RALT)}, {"lgui lwin lcmd", "Super", KEY(LGUI)},
    {"rgui rwin rcmd", "Super", KEY(RGUI)}, {"app menu", "Menu", KEY(APPLICATION)},
    {"mute", "Mute", KEY(MUTE)}, {"fn", "Fn", KEY(UNKNOWN)},
};
/* clang-format on */

static const key *find_key(const char *name)
{
    const size_t length = name ? strlen(name) : 0;
    for (size_t i = 0; length && i < DWK_COUNT(keys); i++) {
        for (const char *word = keys[i].names; *word; word += strspn(word, " ")) {
            const size_t word_length = strcspn(word, " ");
            if (word_length == length && strncasecmp(word, name, length) == 0) {
                return &keys[i];
            }
            word += word_length;
        }
    }
    return NULL;
}

SDL_Scancode dwk_key_scancode(const dwk_board_led *led)
{
    const key *found = find_key(led->name);
    return found ? found->scancode : SDL_SCANCODE_UNKNOWN;
}

const char *dwk_key_legend(const dwk_board_led *led)
{
    if (led->label || !led->name || led->is_round) {
        return led->label;
    }
    const key *found = find_key(led->name);
    if (found) {
        return found->legend;
    }
    /* A name such as led87 only numbers the LED. */
    const size_t length = strlen(led->name);
    return length && !isdigit((unsigned char)led->name[length - 1]) ? led->name : NULL;
}
