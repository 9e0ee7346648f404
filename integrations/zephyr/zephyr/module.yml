name: dotwick
build:
  cmake: zephyr
  kconfig: zephyr/Kconfig
  settings:
    dts_root: .
