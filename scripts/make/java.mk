# ej32-java needs libzip, and its class library needs javac. Without them, the rest still builds.

JAVA_SOURCES := $(call sources_in,$(addprefix metacompiler/java,/. /input /synthesis /translation /output))
JAVA_SOURCES := $(subst /./,/,$(JAVA_SOURCES))
JAVA_LINKER_OBJECTS := $(call objects,$(filter-out %/main.c,$(JAVA_SOURCES) $(META_SOURCES)))
JAVA_FIRMWARE := $(shell find firmware/java firmware/lib/ieee754 -name "*.java" -o -name "*.fs")
JAVA_DIR := $(PLUGIN_DIR)/java
JAVAC := javac -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC

$(BUILD)/obj/metacompiler/java/%.o $(BUILD)/lint/metacompiler/java/%.tidy: PART_CFLAGS := -iquote metacompiler/java

ifneq ($(call have_library,libzip),)
PRODUCTS += $(BUILD)/ej32-java
$(MANUAL_DIR)/man1/ej32.1: $(BUILD)/ej32-java
endif
ifneq ($(call have_program,javac),)
PRODUCTS += $(JAVA_DIR)
endif

$(BUILD)/ej32-java: $(call objects,metacompiler/java/main.c $(FORMAT_SOURCES)) $(JAVA_LINKER_OBJECTS)
	$(call say,LINK,$@)
	$(Q)$(CC) $(ALL_LDFLAGS) $^ -lzip -o $@

# The library stands in for the JDK's own classes. Its source goes with it, for the stepper.
$(JAVA_DIR): $(JAVA_FIRMWARE)
	$(call say,JAVAC,firmware/java)
	$(Q)rm -rf $@ $@.new && mkdir -p $@.new/classes && cp --parents $^ $@.new
	$(Q)$(JAVAC) -g -proc:none -Xlint:cast,divzero,empty,fallthrough,static,unchecked \
	    $(if $(CI),-Werror) --patch-module java.base=firmware/java -d $@.new/classes $(filter %.java,$^)
	$(Q)mv $@.new $@

JAVA_FUZZERS := $(foreach folder,fuzzers replay,$(BUILD)/$(folder)/class $(BUILD)/$(folder)/jar)
$(JAVA_FUZZERS): $(JAVA_LINKER_OBJECTS) | $(filter $(JAVA_DIR),$(PRODUCTS))
$(JAVA_FUZZERS): PART_LIBS := -lzip
