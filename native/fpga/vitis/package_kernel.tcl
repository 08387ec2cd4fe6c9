# Packages the RTL as a Vitis object, thundering_kernel.xo, in the current folder.
# scripts/fpga-build.mjs runs it as:
#
#   vivado -mode batch -source package_kernel.tcl -tclargs PI_UNITS OPTION_UNITS STREAM
#
# It has never run under Vivado, only under the stand-ins of test/rtl/mock_vivado.tcl.

proc read_file {path} {
  set channel [open $path]
  set text [read $channel]
  close $channel
  return $text
}

# The attributes of each <tag> in some XML, as a list of dictionaries.
proc elements {xml tag} {
  set all {}
  foreach element [regexp -all -inline "<$tag \[^>\]*>" $xml] {
    set attributes {}
    foreach {- name value} [regexp -all -inline {(\w+)="([^"]*)"} $element] {
      dict set attributes $name $value
    }
    lappend all $attributes
  }
  return $all
}

# Vitis instantiates a kernel with its default parameters, so a build's own become the defaults.
proc copy_with_defaults {source copy parameters} {
  set text [read_file $source]
  dict for {name value} $parameters {
    if {![regexp {^(0|[1-9][0-9]*)$} $value]} {
      error "$name must be a whole number, not \"$value\""
    }
    if {![regsub "(parameter integer $name =) \[0-9\]+" $text "\\1 $value" text]} {
      error "$source has no parameter $name"
    }
  }
  set channel [open $copy w]
  puts -nonewline $channel $text
  close $channel
}

proc add_register {block name offset bytes} {
  set register [ipx::add_register $name $block]
  set_property address_offset $offset $register
  set_property size [expr {8 * $bytes}] $register
  return $register
}

# Vivado checks the IP's own register map, though XRT goes by kernel.xml.
proc describe_registers {core xml} {
  set block [ipx::add_address_block -quiet reg0 [ipx::add_memory_map -quiet s_axi_control $core]]
  foreach {name offset} {CTRL 0x00 GIER 0x04 IP_IER 0x08 IP_ISR 0x0C} {
    add_register $block $name $offset 4
  }
  foreach arg [elements $xml arg] {
    set register [add_register $block [dict get $arg name] [dict get $arg offset] [dict get $arg size]]
    if {[dict get $arg port] ne "s_axi_control"} {
      set_property value [dict get $arg port] [ipx::add_register_parameter ASSOCIATED_BUSIF $register]
    }
  }
  set control [ipx::get_bus_interfaces s_axi_control -of_objects $core]
  set_property slave_memory_map_ref s_axi_control $control
}

proc describe_clock {core xml} {
  foreach port [elements $xml port] {
    ipx::associate_bus_interfaces -busif [dict get $port name] -clock ap_clk $core
  }
  # Any frequency will do: the linker chooses it.
  set clock [ipx::get_bus_interfaces ap_clk -of_objects $core]
  set_property value -1 [ipx::add_bus_parameter FREQ_TOLERANCE_HZ $clock]
}

proc package_kernel {vitis_folder parameters} {
  set rtl [file join [file dirname $vitis_folder] rtl]
  set xml_path [file join $vitis_folder kernel.xml]
  set xml [read_file $xml_path]
  lassign [split [dict get [lindex [elements $xml kernel] 0] vlnv] :] vendor library top

  set sources {}
  foreach name [read_file [file join $rtl sources.txt]] {
    if {$name eq "$top.v"} {
      copy_with_defaults [file join $rtl $name] $name $parameters
      lappend sources [file normalize $name]
    } else {
      lappend sources [file join $rtl $name]
    }
  }

  set ip [file normalize ip]
  create_project -force packaging project
  add_files -norecurse $sources
  set_property top $top [current_fileset]
  update_compile_order -fileset sources_1
  ipx::package_project -root_dir $ip -vendor $vendor -library $library -taxonomy /KernelIP \
    -import_files -set_current false
  ipx::unload_core $ip/component.xml
  ipx::edit_ip_in_project -upgrade true -name editing -directory $ip $ip/component.xml

  set core [ipx::current_core]
  foreach parameter [ipx::get_user_parameters -of_objects $core] {
    ipx::remove_user_parameter [get_property NAME $parameter] $core
  }
  describe_clock $core $xml
  describe_registers $core $xml
  foreach {property value} {
    sdx_kernel true
    sdx_kernel_type rtl
    supported_families { }
    auto_family_support_level level_2
  } {
    set_property $property $value $core
  }
  ipx::create_xgui_files $core
  ipx::update_checksums $core
  ipx::check_integrity -kernel $core
  ipx::save_core $core
  close_project -delete

  package_xo -force -xo_path $top.xo -kernel_name $top -ip_directory $ip -kernel_xml $xml_path
}

if {[llength $argv] != 3} {
  error "Expected -tclargs PI_UNITS OPTION_UNITS STREAM, not \"$argv\""
}
package_kernel [file dirname [file normalize [info script]]] \
  [dict create PiUnits [lindex $argv 0] OptionUnits [lindex $argv 1] Stream [lindex $argv 2]]
