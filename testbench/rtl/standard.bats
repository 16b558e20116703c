#!/usr/bin/env bats
# The RTL keeps to IEEE 1800 where Verilator and Icarus would let it off, so that other tools take it too.

load ../cli/common

# Prints FILE: NAME for what both an `initial` and an `always_ff` write. A blank line ends a block.
written_twice() {
    awk '
        $1 == "initial" || $1 == "always_ff" || !NF { block = $1 }
        block && match($0, /[a-z_]+(\[[^=]*\])? +<?= [^;]*;[^;]*$/) {
            name = substr($0, RSTART)
            sub(/[[ ].*/, "", name)
            writes[FILENAME ": " name, block] = 1
            variables[FILENAME ": " name] = 1
        }
        END {
            for (variable in variables)
                if (writes[variable, "initial"] && writes[variable, "always_ff"]) print variable
        }' "$@"
}

@test "nothing that an always_ff writes is also written by an initial block" {
    assert_equal "$(written_twice "$ROOT"/rtl/{,soc/,boards/}*.sv)" ""

    sed 's/always @/always_ff @/' "$ROOT/rtl/ej32_data_stack.sv" >planted.sv
    assert_equal "$(written_twice planted.sv)" "planted.sv: cells"
}

@test "Yosys ties the pins that an instance of the core leaves out to 0" {
    cp "$ROOT"/rtl/*.sv* .
    cat >top.sv <<'END'
module top (input logic clk, rst, input logic [7:0] rdata, output logic [16:0] addr);
  ej32_core core (
    .clk_i(clk), .rst_i(rst), .buffer_io_i(1'b0), .addr_o(addr), .rdata_i(rdata), .rx_valid_i(1'b0),
    .rx_data_i(8'd0), .tx_ready_i(1'b1), .host_reply_i(32'd0), .load_i(1'b0), .load_registers_i('0)
  );
endmodule
END
    yosys -q -p 'read_verilog -sv *.sv; hierarchy -top top; proc; flatten; write_verilog -noattr flat.v'
    local input
    for input in gpio irq_attention irq_external device_wait device_reply; do
        grep -Eq "assign .core\.${input}_i +=  ?[0-9]+'[hd]0+;" flat.v || fail "${input}_i is not 0"
    done
}

@test "slang, a strict compiler, accepts the SoC and the testbenches" {
    slang --help 2>&1 | grep -q SystemVerilog || skip "slang is not installed"
    cd "$ROOT"
    slang -Werror -Irtl --top ej32_soc rtl/*.sv rtl/soc/*.sv
    local testbench=(slang -Werror -Wno-unconnected-output-port -Irtl rtl/*.sv)
    "${testbench[@]}" --top ej32_tb testbench/rtl/ej32_{tb,tracer}.sv
    "${testbench[@]}" --top golden_tb sim/lib/examples/golden-model/*.sv
}
