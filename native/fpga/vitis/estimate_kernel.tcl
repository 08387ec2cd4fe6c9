# Synthesises one compute unit with no shell around it, and leaves utilization.rpt and timing.rpt in
# the current folder. scripts/fpga-build.mjs runs it as:
#
#   vivado -mode batch -source estimate_kernel.tcl -tclargs PI_UNITS OPTION_UNITS STREAM MHZ PART
#
# It follows the out-of-context flow of AMD's UG903 and UG905. It has never run under Vivado, only
# under the stand-ins of test/rtl/mock_vivado.tcl.

if {[llength $argv] != 5} {
  error "Expected -tclargs PI_UNITS OPTION_UNITS STREAM MHZ PART, not \"$argv\""
}
lassign $argv pi_units option_units stream mhz part

set rtl [file join [file dirname [file dirname [file normalize [info script]]]] rtl]
set channel [open [file join $rtl sources.txt]]
foreach name [read $channel] {
  # It takes a list, so a bare path would break at a space.
  set files [list [file join $rtl $name]]
  if {[file extension $name] eq ".sv"} {
    read_verilog -sv $files
  } else {
    read_verilog $files
  }
}
close $channel

# Read before synthesis, so that synthesis aims for this clock.
set channel [open clock.xdc w]
puts $channel "create_clock -name ap_clk -period [format %.3f [expr {1000.0 / $mhz}]] \[get_ports ap_clk\]"
close $channel
read_xdc -mode out_of_context clock.xdc

synth_design -mode out_of_context -top thundering_kernel -part $part \
  -generic PiUnits=$pi_units -generic OptionUnits=$option_units -generic Stream=$stream
report_utilization -file utilization.rpt
report_timing_summary -max_paths 10 -file timing.rpt
