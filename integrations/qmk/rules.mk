# yes: Dotwick drives the LED chips itself, in slices. no: it hands its pictures to QMK's driver.
DOTWICK_OUTPUT ?= @output@

DOTWICK_PATH := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
SRC += $(addprefix $(DOTWICK_PATH)/src/,dotwick.c @file@.c qmk_module.c qmk_leds.c)
VPATH += $(DOTWICK_PATH)/src

# QMK names a module's hooks after its folder.
OPT_DEFS += -DDOTWICK_MODULE=$(notdir $(DOTWICK_PATH))

# The keyboard's own driver gets another name, and src/qmk_module.c takes its place.
%/rgb_matrix_drivers.o: FILE_SPECIFIC_CFLAGS += -Drgb_matrix_driver=dotwick_keyboards_driver
