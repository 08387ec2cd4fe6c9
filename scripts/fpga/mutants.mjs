// Faults to plant in the RTL and in the driver, one at a time. `npm run fpga:mutants`
// shows that each is caught.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { projectRoot } from '../support/run.mjs';
import { rtlSources } from './rtl.mjs';

/**
 * By module: a name, the text to replace, its replacement, and the check to try first. That is a
 * bench or `driver`, with part of a case's name, or else `proof`, `four-state` or `paths`.
 * @type {Record<string, [string, string, string, string][]>}
 */
// prettier-ignore
const FAULTS = {
  pkg: [
    ['wrong-multiplier', "64'hF08D02B0115F7A79", "64'h708D02B0115F7A79", 'kernel: every shape'],
    ['wrong-offset-step', "64'h9E3779B97F4A7C15", "64'h9E3779B97F4A7C14", 'kernel: low bits'],
    ['wrong-root-increment', "64'd109", "64'd108", 'stream: every length'],
  ],
  kernel_pkg: [
    ['wrong-version', "Version = 16'd1", "Version = 16'd2", 'kernel: identifies'],
  ],
  relay: [
    ['relay-a-cycle-early', 'value_o = g_stage[Cycles-1].value_q', 'value_o = value_i', 'kernel: every shape'],
    ['stages-read-stage-0', 'g_stage[i-1].value_q', 'g_stage[0].value_q', 'proof'],
  ],
  multiply_add: [
    ['root-loses-a-carry', ' | (g_tile[1].term & g_tile[2].term)', '', 'kernel: every shape'],
    ['increment-cut-to-63-bits', '+ addend_i', "+ 64'(addend_i[62:0])", 'kernel: every shape'],
  ],
  root_unit: [
    ['root-never-stalls', 'advance_q <= advance', "advance_q <= 1'b1", 'kernel: every shape'],
  ],
  permutation: [
    ['xorshift-drops-a-bit', "32'(leaf_i[63:45])", "32'(leaf_i[62:45])", 'kernel: every shape'],
  ],
  decorrelator: [
    ['wrong-shift', 'x_q << 11', 'x_q << 12', 'kernel: every shape'],
  ],
  output_unit: [
    ['load-passed-on', 'if (rst_i || load)', 'if (rst_i)', 'kernel: every shape'],
    ['valid-not-reset', "if (rst_i) valid_q <= '0;\n    else valid_q", 'valid_q', 'generator: a word a cycle'],
    ['idle-unit-steps', 'TokenStep && has_stream', 'TokenStep', 'kernel: every shape'],
  ],
  daisy_chain: [
    ['offset-wraps-at-64', "64'(j) *", "64'(j % 64) *", 'default_size: counts hits'],
    ['reset-stops-at-unit-0', "(was_rst_q << 1) | Units'(rst_i)", "Units'(rst_i)", 'generator: a word a cycle'],
  ],
  group_sequencer: [
    ['steps-cut-to-20-bits', "steps_o - 32'd1 :", "32'(20'(steps_o - 32'd1)) :", 'kernel: heeds every bit'],
    ['last-step-ignores-top-bit', "last_step_q <= steps_o ==", "last_step_q <= 32'(steps_o[30:0]) ==", 'kernel: heeds every bit'],
    ['last-step-ignores-stalls', 'if (!in_steps || may_step_i) last_step_q', 'last_step_q', 'generator: backpressure'],
    ['empty-group-steps', "has_steps_q <= steps_o != '0", "has_steps_q <= 1'b1", 'generator: empty groups'],
    ['quarters-cut-to-8-bits', "{streams_o, 2'b00}", "34'({streams_o[5:0], 2'b00})", 'default_size: counts hits'],
  ],
  generator: [
    ['abandon-ignored', 'rst_i || abandon_i', 'rst_i', 'kernel: heeds every bit'],
  ],
  stream_generator: [
    ['stream-ignores-room', '.may_step_i      (has_room)', ".may_step_i      (1'b1)", 'generator: backpressure'],
  ],
  row_source: [
    ['rows-in-every-mode', "(enable_i ? valid_i : '0)", 'valid_i', 'kernel: powers up'],
    ['word-survives-reset', "valid_o  <= '0", "valid_o  <= enable_i ? valid_i : '0", 'kernel: resets mid-run'],
  ],
  row_aligner: [
    ['queue-overbooked', 'Unseen = 3', 'Unseen = 2', 'kernel: slow memory'],
    ['absent-lanes-not-zero', "valid_i[j] ? words_i[32*j+:32] : '0", 'words_i[32*j+:32]', 'kernel: every shape'],
    ['row-dropped-in-a-stall', 'fetch || (row_valid_o && !row_ready_i)', 'fetch', 'kernel: every shape'],
  ],
  square: [
    ['cross-term-halved', "{high, 1'b0, low}", '{high, low}', 'pi: edge'],
  ],
  total: [
    ['top-carry-lost', 'carries_q << 1', "Limbs'(3'(carries_q << 1))", 'option: 128 bits'],
    ['carry-does-not-ripple', "'0;\n    end\n", "'0;\n    end\n    carries_q[1] <= enable_i && total_o[63:32] > ~addend_i[63:32];\n", 'proof'],
    ['total-in-one-chain', "{carries_q[i], total_o[32*i+:32]} <=\n          enable_i ? 33'(total_o[32*i+:32]) + 33'(addend_i[32*i+:32]) + 33'(carries[i]) : '0", "total_o <= enable_i ? total_o + addend_i : '0", 'paths'],
  ],
  pi_unit: [
    ['corner-not-centre', "{coordinate_q, 1'b1}", "{coordinate_q, 1'b0}", 'pi: edge'],
    ['term-loses-low-bits', 'square[49:3]', "{square[49:11], 8'd0}", 'pi: closest'],
    ['half-draw-survives-reset', "      is_second_q <= 1'b0;\n", '', 'pi: interrupted'],
  ],
  pi_array: [
    ['hits-cut-to-48-bits', "? hits_o + 64'(g_link[Units].hits)", "? 64'(48'(hits_o + 64'(g_link[Units].hits)))", 'pi: 64 bits'],
    ['count-a-bit-short', '$clog2(Units + 1)', '$clog2(Units)', 'pi: edge'],
  ],
  payoff_table: [
    ['far-tail-miscounted', "? 2'd2 : 2'd3", "? 2'd2 : 2'd2", 'option: every segment'],
    ['x-not-centred', "place6_q[15:0], 1'b1}", "place6_q[15:0], 1'b0}", 'option: any table'],
  ],
  option_unit: [
    ['slope-not-rounded', " + 20'(bend8_q[16])", '', 'option: any table'],
    ['losses-paid', 'valid_q[11] && !gain11_q[24]', 'valid_q[11]', 'option: any table'],
    ['idle-shift-unknown', "valid_q[11] ? shift11_q : '0", 'shift11_q', 'four-state'],
  ],
  option_array: [
    ['sums-a-bit-short', 'PayoffBits + $clog2(Units)', 'PayoffBits + $clog2(Units) - 1', 'option: 128 bits'],
    ['halves-lose-their-carry', ' + (low_squares >> PayoffBits)', '', 'option: any table'],
  ],
  run_controller: [
    ['bad-run-reads', 'state_q == Launch && !failed_i', 'state_q == Launch', 'kernel: reports errors'],
    ['misaligned-status-written', 'write_idle_i && status_aligned_i', 'write_idle_i', 'kernel: misaligned status'],
    ['done-before-status', 'Lanes + 8', 'Lanes - 4', 'kernel: identifies'],
    ['cycles-cut-to-32-bits', "cycles_o + 64'd1", "64'(32'(cycles_o + 64'd1))", 'pi: 64 bits'],
    ['done-restarts', 'start_i && !done_o', 'start_i', 'kernel: control protocol'],
    ['drain-ignores-normals', ' && !(state_q == Drain && busy_i)', '', 'stream: every length'],
  ],
  run_checker: [
    ['odd-steps-allowed', ' || (is_pi_o && steps_i[0])', '', 'kernel: reports errors'],
    ['streams-checked-in-24-bits', 'exceeds(streams_i,', "exceeds(32'(streams_i[23:0]),", 'kernel: heeds every bit'],
    ['rows-cut-to-24-bits', 'rows_left_q <= output_rows_i', "rows_left_q <= 32'(output_rows_i[23:0])", 'kernel: heeds every bit'],
    ['write-failure-ignored', '<= write_failed_i', "<= 1'b0", 'kernel: reports errors'],
    ['two-streams-allowed', "max_streams_q <= 16'd1", "max_streams_q <= 16'd2", 'stream: reports errors'],
  ],
  engine: [
    ['sum-cut-to-56-bits', 'payoffs | 128', "128'(payoffs[55:0]) | 128", 'option: 128 bits'],
    ['squares-cut-to-96-bits', '128] = squares', "128] = 128'(squares[95:0])", 'option: 128 bits'],
    ['drain-ignores-the-chain', '(Units + PipelineCycles', '(Lanes + PipelineCycles', 'default_size: counts hits'],
    ['words-counted-in-8-bits', 'streams[15:0]', 'streams[7:0]', 'default_size: counts hits'],
    ['short-table-accepted', 'between_groups && !in_preamble_q', 'between_groups', 'kernel: reports errors'],
    ['queue-too-short-for-normals', 'Stream != 0 ? 512 : 128', '128', 'stream: keeps its rate'],
    ['tail-queue-ignored', 'has_room && stream_has_room', 'has_room', 'stream: slow memory'],
  ],
  control_registers: [
    ['arguments-change-mid-run', 'write && !start_o', 'write', 'proof'],
    ['answer-not-held', 'bvalid_o ? !bready_i : write', 'write', 'proof'],
    ['registers-alias', "index == 10'(i)", "index[8:0] == 9'(i)", 'kernel: every address'],
    ['interrupt-not-masked', "global_enable_q && raised_q != '0", "raised_q != '0", 'kernel: interrupts'],
    ['done-lost-to-a-read', "if (done_i) done_q <= 1'b1;", "if (done_i && !read_q) done_q <= 1'b1;", 'kernel: control protocol'],
    ['read-takes-the-write-address', 'one_hot(araddr_i[11:2])', 'one_hot(awvalid_i ? awaddr_i[11:2] : araddr_i[11:2])', 'kernel: reads during writes'],
  ],
  burst_planner: [
    ['address-stops-at-4-gib', "address_q <= address_q + 58'(burst_q)", "address_q[31:6] <= address_q[31:6] + 26'(burst_q)", 'kernel: every address bit'],
    ['burst-crosses-4-kib', " - (Bits + 1)'(address_q[6+:Bits])", '', 'proof'],
    ['address-not-held', 'claim_o || (ax_valid_o && !ax_ready_i)', 'claim_o', 'proof'],
    ['unknown-address-claims', 'any_q && (is_full || is_final_i)', '(is_full || (any_q && is_final_i))', 'four-state'],
  ],
  axi_reader: [
    ['reads-a-beat-too-many', "33'd15", "33'd16", 'proof'],
    ['reader-overflows', "held_q[5:4] == '0", "held_q[5] == '0", 'kernel: powers up'],
    ['input-cut-to-24-bits', 'words_left_q <= words_i', "words_left_q <= 32'(words_i[23:0])", 'proof'],
    ['spare-word-lost', 'moving_q ? picked : spare_q', 'picked', 'kernel: ends of ids'],
    ['decode-error-ignored', "rresp_i != '0", "rresp_i == 2'd2", 'kernel: reports errors'],
  ],
  axi_writer: [
    ['unanswered-bursts-unlimited', " && unanswered_q != '1", '', 'kernel: slow memory'],
    ['idle-before-the-answer', " && unanswered_q == '0", '', 'kernel: slow memory'],
    ['data-without-a-burst', 'wvalid_o = sending_q && beat_valid_i', 'wvalid_o = beat_valid_i', 'proof'],
    ['wlast-early', "beats_left_q == 5'd1", "beats_left_q == 5'd2", 'kernel: every shape'],
    ['bursts-of-8', '.BurstBeats(32)', '.BurstBeats(8)', 'kernel: long bursts'],
  ],
  kernel: [
    ['not-modifiable', "4'b0011", "4'b0001", 'kernel: identifies'],
    ['input-misalignment-ignored', '(input_address[5:0])', "({1'b0, input_address[4:0]})", 'kernel: reports errors'],
  ],
  stream_engine: [
    ['negative-sd-allowed', 'sd_q[31] || ', '', 'stream: refuses just'],
    ['scale-limit-off-by-one', "exponent < 8'(127 + 60)", "exponent <= 8'(127 + 60)", 'stream: refuses just'],
    ['mean-and-sd-swapped', '{sd_q, mean_q, offset_q} <= {word_q, sd_q, mean_q,', '{mean_q, sd_q, offset_q} <= {word_q, mean_q, sd_q,', 'stream: every length'],
  ],
  idle_clock: [
    ['hardware-clock-stopped', 'assign clk_o = clk_i;', "assign clk_o = 1'b0;", 'four-state'],
  ],
  wide_generator: [
    ['decorrelator-a-cycle-late', 'DecorrelatorAt = 8', 'DecorrelatorAt = 9', 'stream: every length'],
  ],
  wide_unit: [
    ['offset-loses-bit-0', 'increment_i + offset_o', "increment_i + {offset_o[63:1], 1'b0}", 'stream: low bits'],
  ],
  wide_decorrelator: [
    ['wrong-taps', 'w << 19', 'w << 18', 'stream: every length'],
  ],
  normal_array: [
    ['valid-survives-reset', "      valid_q       <= '0;\n", '', 'stream: resets mid-run'],
    ['ring-read-early', 'ReadAt - 1)', 'ReadAt - 2)', 'normal: boundaries'],
  ],
  tail_picker: [
    ['repeats-wrap-at-8', "repeats_q + 4'(is_tail_q && g_lane[j-1].has_tails_q)", "repeats_q + 4'(is_tail_q && g_lane[j-1].has_tails_q) & 4'd7", 'normal: every number of tails'],
    ['first-central-word-in-tail', '< thundering_coefficients_pkg::First', '<= thundering_coefficients_pkg::First', 'normal: boundaries'],
  ],
  normal_unit: [
    ['later-pass-overwrites-tail', 'else if (is_first_i)', 'else', 'normal: every number of tails'],
  ],
  normal_centre: [
    ['tiny-square-wraps', "q_zeros[4] ? 5'd30 : ", '', 'normal: the middle'],
  ],
  normal_tail: [
    ['root-rounds-a-false-tie', "{root, 1'b1}", "{root, 1'b0}", 'normal: far tails'],
  ],
  minus_log: [
    ['denominator-not-rounded', " + 25'(significand_i[1:0] == 2'b11)", '', 'normal: random words'],
  ],
  scaler: [
    ['sum-ties-round-up', " & (sum16[4] | (sum16[2:0] != '0))", '', 'normal: random means'],
    ['zero-not-flushed', "is_zero17_q ? '0 : ", '', 'normal: cancels'],
    ['far-operand-wraps', "distance8[7:5] != '0 ? 5'd31 : ", '', 'normal: random means'],
  ],
  coefficients_pkg: [
    ['coefficient-off-by-an-ulp', "32'h3F51CC81", "32'h3F51CC80", 'normal: random words'],
  ],
  float_pkg: [
    ['scaler-a-cycle-short', 'ScalerCycles = 18', 'ScalerCycles = 17', 'normal: boundaries'],
  ],
  polynomial: [
    ['product-rounded-too-coarsely', '23 + XMinTop', '24 + XMinTop', 'normal: random words'],
  ],
  horner_step: [
    ['term-loses-its-sticky-bit', "product[Drop-2:0] != '0", 'product[Drop-2]', 'normal: boundaries'],
  ],
  product: [
    ['lower-product-loses-a-bit', 'lower2_q[Split-1:0]}', "lower2_q[Split-1:1], 1'b0}", 'normal: above a tie'],
  ],
  round: [
    ['ties-round-up', " << is_tie", '', 'normal: boundaries'],
  ],
  sticky_shift: [
    ['coarse-shift-not-sticky', "(value_i & ~(Ones << coarse)) != '0", "1'b0", 'normal: random words'],
  ],
  normaliser: [
    ['sixteen-zeros-missed', "-:Distance] == '0", "-:Distance] == '0 && Distance < 16", 'normal: far tails'],
  ],
  int_to_float: [
    ['large-negative-off-by-one', " + Bits'(is_large && is_negative_i)", '', 'normal: boundaries'],
  ],
  divider: [
    ['quotient-truncated', " + 23'(g_stage[Stages].bits[0])", '', 'normal: boundaries'],
  ],
  square_root: [
    ['radicand-loses-two-bits', '2 * i <= 26', '2 * i < 26', 'normal: far tails'],
  ],
  delay: [
    ['wide-delay-skips-stages', 'g_stage[i-1].value_q', 'g_stage[0].value_q', 'normal: boundaries'],
  ],
  run_queue: [
    ['slot-reused-while-read', 'if (!entry->evicted) taken[', 'if (!entry->evicted && entry->state != State::kBeingRead) taken[', 'driver: keeps its slot'],
  ],
  known_answers: [
    ['first-row-for-last', 'tiles.back().words - 1, 1)', '0, 1)', 'driver: is cut short'],
    ['first-window-for-last', '{0u, last,', '{0u, 0u,', 'driver: in a stream: transfer-cut-short'],
  ],
  run_plan: [
    ['offset-cut-to-32-bits', 'block_.position + wordOffset_', 'block_.position + uint32_t(wordOffset_)', 'driver: past 2^32 words'],
  ],
};

/** The files that can take a fault. native/fpga/driver/CMakeLists.txt names the driver's too. */
export const PLANTABLE = [
  ...rtlSources(),
  ...['known_answers', 'run_plan', 'run_queue'].map((name) => `native/fpga/driver/${name}.cpp`),
];

export const MUTANTS = Object.entries(FAULTS).flatMap(([module, faults]) =>
  faults.map(([name, text, replacement, check]) => ({ name, module, text, replacement, check })),
);

/** @typedef {(typeof MUTANTS)[number]} Mutant */

/** @param {string} path */
export const moduleOf = (path) => parse(path).name.replace('thundering_', '');

/**
 * Makes `folder` a copy of those files, with one fault or none. Unchanged files keep their dates.
 * @param {string} folder Relative to the project's root.
 * @param {Mutant} [mutant]
 */
export function plant(folder, mutant) {
  mkdirSync(join(projectRoot, folder), { recursive: true });
  for (const original of PLANTABLE) {
    const file = basename(original);
    let source = readFileSync(join(projectRoot, original), 'utf8');
    if (mutant?.module === moduleOf(file)) {
      const parts = source.split(mutant.text);
      if (parts.length !== 2) {
        throw new Error(`${mutant.name}: ${file} has its text ${parts.length - 1} times, not once`);
      }
      source = parts.join(mutant.replacement);
    }
    const path = join(projectRoot, folder, file);
    if (!existsSync(path) || readFileSync(path, 'utf8') !== source) writeFileSync(path, source);
  }
  return folder;
}
