#!/usr/bin/env bash
# drive.sh STEPS ARGS... opens `dotwick preview ARGS` on a display of its own, runs the file STEPS, and quits.
set -euo pipefail

# await COMMAND... repeats it until it succeeds, for up to 30 seconds.
await() {
    local deadline=$((SECONDS + 30))
    until "$@"; do
        if ((SECONDS > deadline)); then
            echo "gave up waiting for: $*" >&2
            return 1
        fi
        sleep 0.02
    done
}

has_title() {
    [[ $(xdotool getwindowname "$window") == *"$1"* ]]
}

titled() {
    await has_title "$1"
}

find_window() {
    window=$(xdotool search --onlyvisible --name ' - Dotwick$')
}

# click X Y, then moves the mouse off the board, where it would bring up the inspector.
click() {
    xdotool mousemove --window "$window" "$1" "$2" click 1 mousemove --window "$window" 5 5
}

# drag X Y X Y
drag() {
    xdotool mousemove --window "$window" "$1" "$2" mousedown 1 mousemove --window "$window" "$3" "$4" mouseup 1
}

# save, and wait until it is written.
save() {
    titled '(changed)'
    xdotool key ctrl+s
    await is_saved
}

is_saved() {
    ! has_title '(changed)'
}

# shot FILE, once the chips have had a few frames to catch up.
shot() {
    sleep 0.1
    xdotool key ctrl+p
    await test -f dotwick-1.png
    mv dotwick-1.png "$1"
}

started=()
trap 'kill "${started[@]}" 2>/dev/null || true; wait; cat log >&2' EXIT
Xvfb -displayfd 3 -screen 0 1600x1000x24 -nolisten tcp -noreset 3>display 2>/dev/null &
started+=($!)
await test -s display
DISPLAY=:$(<display)
export DISPLAY SDL_VIDEODRIVER=x11

# SDL is kept off the desktop's D-Bus, whose library keeps one block of its own to the end.
echo 'leak:libdbus-1' >leaks
export DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled: LSAN_OPTIONS=suppressions=leaks:print_suppressions=0

dotwick preview "${@:2}" >log 2>&1 &
preview=$!
started+=("$preview")
await find_window
xdotool windowmove "$window" 0 0 windowfocus --sync "$window" mousemove --window "$window" 5 5
# shellcheck source=/dev/null
source "$1"
xdotool key ctrl+q
wait "$preview"
