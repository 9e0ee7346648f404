# shellcheck shell=bash
# Making large inputs in a scratch folder, and timing the command on them.

dotwick=${DOTWICK:-$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)/build/dotwick}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit

# repeat COUNT TEXT prints the text that often, with awk's escapes, and each @ as the count so far.
repeat() {
    awk -v count="$1" -v text="$2" 'BEGIN {
        parts = split(text, part, "@")
        for (i = 0; i < count; i++) for (k = 1; k <= parts; k++) printf "%s%s", part[k], k < parts ? i : ""
    }'
}

# show TEXT... and board TEXT... write a file that begins with its version.
show() { printf '%s\n' "version: 1" "$@" >show.yaml; }
board() { printf '%s\n' "version: 1" "$@" >board.yaml; }

little_endian() { printf '\\x%02x\\x%02x' $(($1 % 256)) $(($1 / 256)); }

# gif SIDE FRAMES writes a square GIF in which each frame draws one pixel.
gif() {
    local side
    side=$(little_endian "$1")
    printf '%b' "GIF89a$side$side\x80\0\0\xff\xff\xff\0\0\0"
    printf ',\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0%.0s' $(seq "$2")
    printf ';'
}

# measure NAME ARGUMENT... prints the command's CPU time, which a busy machine changes least, and its peak memory.
measure() {
    local user system kilobytes
    /usr/bin/time -q -o used -f '%U %S %M' "$dotwick" "${@:2}" >/dev/null 2>said || status=$?
    read -r user system kilobytes <used
    awk "BEGIN { printf \"$1_ms %d\n$1_mb %d\n\", ($user + $system) * 1000 + 0.5, $kilobytes / 1000 + 0.5 }"
}
