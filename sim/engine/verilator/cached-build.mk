# Builds one plugin for cached-build.sh, in a folder of the cache. Links there stand in for all paths
# that might hold spaces: `bridge` is this kit, and `users-rtl` the user's folder.

SIM := bridge/sim
RTL_FOLDERS := $(patsubst %/,%,$(foreach top,users-rtl bridge/rtl,$(top) $(wildcard $(top)/*/)))
RTL_FOLDERS := $(foreach path,$(RTL_FOLDERS),$(if $(wildcard $(path)/.),$(path)))
RTL_PACKAGES := $(sort $(wildcard users-rtl/*_pkg.sv))
RTL_MODELS := models
RTL_SUPPORT := support
CFLAGS := -O2
CXXFLAGS := -O2
Q := @

.DELETE_ON_ERROR:
.SECONDARY:

include $(SIM)/engine/verilator/rules.mk

$(RTL_MODE).so: $(RTL_MODELS)/$(RTL_BUILD).$(RTL_MODE).o $(SUPPORT_ARCHIVE)
	$(call link_plugin,$(if $(filter soc,$(RTL_BUILD)),soc,rtl))
