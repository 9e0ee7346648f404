ifeq ($(strip $(PLATFORM_KEY)),avr)
    $(error Dotwick needs a 32-bit processor, and this keyboard has an AVR; take the module out of keymap.json)
endif
ifneq ($(strip $(RGB_MATRIX_ENABLE)),yes)
    $(error Dotwick plays through RGB Matrix; set RGB_MATRIX_ENABLE = yes)
endif
ifeq ($(strip $(RGB_MATRIX_DRIVER)),custom)
    $(error This keyboard defines its own rgb_matrix_driver; rename that to dotwick_keyboards_driver, and remove this check)
endif
ifeq ($(strip $(DOTWICK_OUTPUT)),yes)
    OPT_DEFS += -DDOTWICK_OUTPUT
endif
