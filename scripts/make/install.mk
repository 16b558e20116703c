# Installing, and the source tarball. scripts/install/install.sh says what goes where.

MANUAL_DIR := $(BUILD)/man
TARBALL := $(BUILD)/ej32-$(VERSION).tar.gz

# The manual pages are made from --help, so they cannot drift from it.
PRODUCTS += $(MANUAL_DIR)/man1/ej32.1
$(MANUAL_DIR)/man1/ej32.1: $(BUILD)/ej32 $(BUILD)/ej32-meta sim/lib/ej32.h \
                           scripts/install/make-manual.sh scripts/install/help-to-man.awk
	$(call say,MAN,$(MANUAL_DIR))
	$(Q)scripts/install/make-manual.sh $(BUILD) $(VERSION) $(MANUAL_DIR)

.PHONY: install uninstall dist

# The paths go through the environment, so no shell takes them apart.
install uninstall: export INSTALL_PREFIX = $(FULL_PREFIX)
install uninstall: export INSTALL_ROOT = $(DESTDIR)$(FULL_PREFIX)

install: all ## install under PREFIX, by default /usr/local, and under DESTDIR if that is set
	$(Q)scripts/install/install.sh $(BUILD) $(VERSION) $(SONAME) $(filter $(PLUGIN_DIR)/%,$(PRODUCTS))

uninstall: ## remove what install put under PREFIX and DESTDIR
	$(Q)scripts/install/uninstall.sh

dist: ## make the source tarball, in the build folder
	$(call say,TAR,$(TARBALL))
	$(Q)scripts/install/make-tarball.sh ej32-$(VERSION) $(BUILD)
