// `EJ32_ASSERT(Name, when, holds) states an invariant: in a clock of clk_i in which `when` is true,
// so is `holds`. Simulators check it unless EJ32_NO_ASSERTIONS is defined (Verilator wants --assert
// too), `read_verilog -formal` makes it a property, and synthesis drops it.
`ifndef EJ32_ASSERT_SVH
`define EJ32_ASSERT_SVH

`ifdef FORMAL
  `define EJ32_ASSERT(name, when, holds) always @* if (when) name: assert (holds);
`elsif SYNTHESIS
  `define EJ32_ASSERT(name, when, holds)
`elsif EJ32_NO_ASSERTIONS
  `define EJ32_ASSERT(name, when, holds)
`else
  `define EJ32_ASSERT(name, when, holds) \
    always @(posedge clk_i) if (when) begin : name \
      assert (holds) else $error(`"name does not hold`"); \
    end
`endif

`endif
