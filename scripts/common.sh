# shellcheck shell=bash
# What the scripts share: the Debian packages that each needs, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)

product_packages=(gcc libc6-dev make cmake pkgconf libyaml-dev libcyaml-dev libstb-dev libgif-dev libcgif-dev
    libjansson-dev zlib1g-dev libexif-dev libwebp-dev libsdl2-dev libsdl2-ttf-dev fonts-dejavu-core)
bench_packages=(libcriterion-dev libpixman-1-dev time)
firmware_packages=(gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm)
sanitizer_packages=(clang libclang-rt-dev)
test_packages=("${bench_packages[@]}" "${firmware_packages[@]}" "${sanitizer_packages[@]}"
    python3-jsonschema python3-yaml
    g++ git dpkg-dev file groff-base xvfb xauth xdotool sigrok-cli arduino-builder python3-kconfiglib
    device-tree-compiler)
lint_packages=(clang clang-format clang-tidy shellcheck)

sanitized=(-DCMAKE_C_COMPILER=clang -DDOTWICK_SANITIZE=ON -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG='-O1 -g1')

# install_packages NAME... installs those that are missing. Without apt it names them, on the first build.
install_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        [[ -x $root/build/dotwick ]] ||
            echo "This system has no apt. If the build fails, install its equivalents of: $*" >&2
        return 0
    fi
    local installed package missing=() sudo=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        sudo=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    "${sudo[@]}" apt-get update -qq >&2 || echo "Could not refresh the package lists; trying those at hand." >&2
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# quietly COMMAND... shows the command's output only if it fails.
quietly() {
    local log
    log=$("$@" 2>&1 </dev/null) || {
        echo "$log" >&2
        return 1
    }
}

# configure FOLDER [CMAKE OPTION...]
configure() {
    quietly cmake -S "$root" -B "$root/$1" "${@:2}"
}

# build FOLDER [TARGET]
build() {
    quietly cmake --build "$root/$1" --parallel "$jobs" ${2:+--target "$2"}
}
