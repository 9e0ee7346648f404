# shellcheck shell=bash
# Building for a Cortex-M from the core's plain list of files, and running the result under qemu.
# A CPU is m0 or m4.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
dotwick=${DOTWICK:-$root/build/dotwick}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cross() {
    arm-none-eabi-gcc -mcpu="cortex-$1" -mthumb -std=c11 -Os -ffunction-sections -fdata-sections \
        -Wall -Wextra -Wconversion -Werror -I"$root" -I"$root/engine/include" "${@:2}"
}

# build_core CPU
build_core() {
    mkdir "$work/$1"
    local source
    for source in "$root"/{engine,engine/blend,engine/nodes,effects,backends,backends/chips,player}/*.c; do
        cross "$1" -ffreestanding -c "$source" -o "$work/$1/$(tr / _ <<<"${source#"$root"/}").o"
    done
    arm-none-eabi-ar rcs "$work/core-$1.a" "$work/$1"/*.o
    cross "$1" -c "$root/examples/firmware/startup.c" -o "$work/startup-$1.o"
}

build_cores() {
    build_core m0 &
    build_core m4
    wait $!
}

# link CPU OUTPUT SOURCE_OR_FLAG...
link() {
    cross "$1" -o "$2" "${@:3}" "$work/startup-$1.o" "$work/core-$1.a" -nostartfiles --specs=nano.specs \
        -T "$root/examples/firmware/cortex-m.ld" -Wl,--gc-sections
}

# emulate CPU PROGRAM [QEMU OPTION...]
emulate() {
    local -A machines=([m0]=microbit [m4]=mps2-an386)
    timeout 120 qemu-system-arm -M "${machines[$1]}" -display none -monitor none -serial none -chardev stdio,id=out \
        -semihosting-config enable=on,target=native,chardev=out -kernel "$2" "${@:3}" </dev/null
}
