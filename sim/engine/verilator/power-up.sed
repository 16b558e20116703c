# Edits the generated code that gives each variable its first value. Were a version of Verilator to
# write it differently, the result would still be correct.

# The bridge fills the part of RAM that is in use. The rest need cost neither time nor memory.
s/^ *vlSelf.*>ej32_harness__DOT__ram__DOT__bytes\[__Vi0\] = VL_.*RAND_RESET.*/break;/

# See Context::seed_variable. Later versions go by name themselves, and use other macros.
/VL_RAND_RESET_[IQW](/s/^ *\(.*vlSelf->\([A-Za-z0-9_]*\).*;\)$/seed_power_up("\2"); \1/
