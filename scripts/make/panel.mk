# The front panel: $(PLUGIN_DIR)/panel.so, built where its libraries are installed.

PANEL_LIBRARIES := sdl2 SDL2_ttf SDL2_image vterm fontconfig

ifneq ($(call have_library,$(PANEL_LIBRARIES)),)

PANEL_OBJECTS := $(call objects,$(call sources_in,sim/panel sim/panel/draw sim/panel/views))
PANEL_INCLUDES := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I $(PANEL_LIBRARIES)))
PRODUCTS += $(PLUGIN_DIR)/panel.so
TIDY_FLAGS += $(PANEL_INCLUDES)

$(PANEL_OBJECTS): PART_CFLAGS := $(PANEL_INCLUDES) -fvisibility=hidden -ftree-vectorize

# It has its own hidden copy of the library, which has no globals, so the program exports nothing.
$(PLUGIN_DIR)/panel.so: $(PANEL_OBJECTS) $(LIBRARY)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_LDFLAGS) -shared -Wl,--exclude-libs,ALL $^ \
	    $(shell pkg-config --libs $(PANEL_LIBRARIES)) -lm -o $@

.PHONY: bench-panel
bench-panel: all ## measure the panel's speed against ej32 run, and its idle load
	$(Q)xvfb-run -a -s '-screen 0 1920x1080x24' testbench/panel/speed.sh $(BUILD)

endif

# These two need no library.
$(BUILD)/unit/test_panel_transfers: $(call objects,sim/panel/transfers.c sim/panel/narration.c)
