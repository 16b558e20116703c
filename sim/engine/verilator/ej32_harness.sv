// The core, its RAM and the user's device as the bridge sees them: plain ports, which Verilator
// keeps stable.
//
// The simulator works out whatever hangs on an input at every evaluation. So the inputs only count
// from a rising edge of `apply`.
`include "ej32_c_structs.svh"
`include "ej32_types.svh"

module ej32_harness #(
  parameter bit SERIAL_DIVIDER = 0
) (
  input  logic         clk,
  input  logic         apply,
  input  logic         rst,
  input  logic         rx_valid,
  input  logic [7:0]   rx_data,
  input  logic         tx_ready,
  input  logic [31:0]  host_reply,
  input  logic         bus_wait,
  input  logic [31:0]  bus_reply,
  input  logic [15:0]  gpio,
  input  logic         attention,
  input  logic         external_irq,
  input  logic [23:0]  ram_mask,
  input  logic         buffer_io,

  input  logic         load,
  input  logic [63:0]  load_cycle,
  input  c_registers_t load_registers,
  input  c_control_t   load_control,
  input  c_devices_t   load_devices,

  // It reaches the core by way of the bridge and external_irq, so that lockstep sees it too.
  output logic         device_irq,

  // See ej32_observer.
  output logic [63:0]  cycle,
  output logic [31:0]  p, a, t, inptr, outptr,
  output logic [63:0]  small_registers,
  output logic [31:0]  last_s, last_r,
  output logic [23:0]  last_addr,
  output logic [63:0]  last_data_write, last_return_write, last_events,
  output logic         eventful,
  output logic [31:0]  service_registers,
  output c_control_t   c_control,
  output c_devices_t   c_devices,
  output c_bus_activity_t last_bus
);
  localparam int ADDRESS_BITS = 24;

  logic        rst_q, load_q, buffer_io_q, rx_valid_q, tx_ready_q, bus_wait_q;
  logic        attention_q, external_irq_q;
  logic [7:0]  rx_data_q;
  logic [15:0] gpio_q;
  logic [23:0] ram_mask_q;
  logic [31:0] host_reply_q, bus_reply_q;
  registers_t  load_registers_q;
  control_t    load_control_q;
  devices_t    load_devices_q;

  function automatic stack_area_t in_cells(c_stack_area_t area);
    return '{pointer: 23'(area.pointer >> 2), floor: 18'(area.floor >> 7),
             ceiling: 18'(area.ceiling >> 7)};
  endfunction

  always_ff @(posedge apply) begin
    rst_q          <= rst;
    rx_valid_q     <= rx_valid;
    rx_data_q      <= rx_data;
    tx_ready_q     <= tx_ready;
    host_reply_q   <= host_reply;
    bus_wait_q     <= bus_wait;
    bus_reply_q    <= bus_reply;
    gpio_q         <= gpio;
    attention_q    <= attention;
    external_irq_q <= external_irq;
    ram_mask_q     <= ram_mask;
    buffer_io_q    <= buffer_io;
    load_q         <= load;
    if (load) begin
      load_registers_q <= '{
        cycle:          load_cycle,
        p:              load_registers.p,
        a:              load_registers.a,
        t:              load_registers.t,
        inptr:          load_registers.inptr,
        outptr:         load_registers.outptr,
        code:           load_registers.core.code,
        phase:          3'(load_registers.core.phase),
        sp:             5'(load_registers.core.sp),
        rp:             5'(load_registers.core.rp),
        address_from_a: |load_registers.core.address_from_a,
        less:           |load_registers.core.less,
        divide_wait:    6'(load_registers.core.divide_wait),
        halted:         load_registers.core.state != STATE_RUNNING,
        illegal:        load_registers.core.state == STATE_ILLEGAL
      };
      load_control_q <= '{
        data_area:   in_cells(load_control.data),
        return_area: in_cells(load_control.returns),
        service: '{
          spilling:      |load_control.spilling,
          flush_data:    |load_control.flush_data,
          flush_return:  |load_control.flush_returns,
          local_checked: |load_registers.service.local_checked,
          spill:         load_registers.service.transfer
                           inside {TRANSFER_SPILL_DATA, TRANSFER_SPILL_RETURN},
          fill:          load_registers.service.transfer
                           inside {TRANSFER_FILL_DATA, TRANSFER_FILL_RETURN},
          of_return:     load_registers.service.transfer
                           inside {TRANSFER_SPILL_RETURN, TRANSFER_FILL_RETURN},
          transfer_byte: 2'(load_registers.service.transfer_byte)
        },
        traps: '{
          handler:    load_control.trap_vector,
          mask:       3'(load_control.trap_mask),
          saved_mask: 3'(load_control.trap_saved_mask),
          cause:      3'(load_control.trap_cause)
        }
      };
      load_devices_q <= '{
        interrupts: '{
          attention_pending: |load_devices.attention_pending,
          timer_pending:     |load_devices.timer_pending,
          attention_last:    |load_devices.attention_last,
          external_last:     |load_devices.external_last,
          enable:            4'(load_devices.irq_enable),
          irq:               |load_registers.service.irq,
          uart_control:      |load_devices.uart_control
        },
        timer: '{
          period: load_devices.timer_period,
          count:  load_devices.timer_period == '0 ? '0
                : load_devices.timer_period - 32'(load_devices.timer_due - load_cycle) - 32'd1
        },
        gpio_setup: '{
          out:  load_devices.gpio_out,
          dir:  load_devices.gpio_dir,
          rise: load_devices.gpio_rise,
          fall: load_devices.gpio_fall
        },
        gpio_samples: '{
          events: load_devices.gpio_events,
          sync1:  load_devices.gpio_sync1,
          sync2:  load_devices.gpio_sync2,
          last:   load_devices.gpio_last
        },
        pwm: '{
          period: load_devices.pwm_period,
          high:   load_devices.pwm_high,
          count:  load_devices.pwm_period == '0 ? '0 : 16'(load_cycle - load_devices.pwm_start),
          out:    |load_devices.pwm
        }
      };
    end
  end

  logic [23:0] core_addr, addr;
  logic        we, rx_take, tx_send;
  logic [7:0]  wdata, rdata, tx_data;
  registers_t  registers;
  activity_t   activity;
  control_t    control;
  devices_t    devices;
  logic        device_request, device_write, device_wait, wishbone_wait;
  logic [15:0] device_port, unused_gpio, unused_gpio_oe;
  logic [31:0] device_wdata, device_reply, wishbone_reply;
  logic [3:0]  pins, pins_oe;

  assign addr = core_addr & ram_mask_q;

  // The simulator may play a device too. With none, both its inputs are 0.
  assign device_wait  = bus_wait_q || wishbone_wait;
  assign device_reply = bus_reply_q | wishbone_reply;

  ej32_core #(.SERIAL_DIVIDER(SERIAL_DIVIDER), .ADDRESS_BITS(ADDRESS_BITS)) core (
    .clk_i           (clk),
    .rst_i           (rst_q),
    .buffer_io_i     (buffer_io_q),
    .addr_o          (core_addr),
    .we_o            (we),
    .wdata_o         (wdata),
    .rdata_i         (rdata),
    .rx_valid_i      (rx_valid_q),
    .rx_data_i       (rx_data_q),
    .rx_take_o       (rx_take),
    .tx_ready_i      (tx_ready_q),
    .tx_data_o       (tx_data),
    .tx_send_o       (tx_send),
    .host_reply_i    (host_reply_q),
    .registers_o     (registers),
    .activity_o      (activity),
    .load_i          (load_q),
    .load_registers_i(load_registers_q),
    .control_o       (control),
    .devices_o       (devices),
    .load_control_i  (load_control_q),
    .load_devices_i  (load_devices_q),
    .gpio_i          (gpio_q),
    .irq_attention_i (attention_q),
    .irq_external_i  (external_irq_q),
    .gpio_o          (unused_gpio),
    .gpio_oe_o       (unused_gpio_oe),
    .device_request_o(device_request),
    .device_write_o  (device_write),
    .device_port_o   (device_port),
    .device_wdata_o  (device_wdata),
    .device_wait_i   (device_wait),
    .device_reply_i  (device_reply)
  );

  ej32_ram #(.ADDRESS_BITS(ADDRESS_BITS)) ram (
    .clk_i  (clk),
    .addr_i (addr),
    .we_i   (we),
    .wdata_i(wdata),
    .rdata_o(rdata)
  );

  // The device's own pins have pull-ups, as on the board, and nothing else.
  ej32_wishbone wishbone (
    .clk_i    (clk),
    .rst_i    (rst_q),
    .request_i(device_request && !bus_wait_q),
    .write_i  (device_write),
    .port_i   (device_port),
    .wdata_i  (device_wdata),
    .wait_o   (wishbone_wait),
    .reply_o  (wishbone_reply),
    .irq_o    (device_irq),
    .pins_i   (pins | ~pins_oe),
    .pins_o   (pins),
    .pins_oe_o(pins_oe)
  );

  ej32_observer observer (.*);
endmodule
