# programs.rb PROGRAM SIZE OBJECTS. See CommonProgram.java.
# The heap is counted in objects. An array's elements lie outside it.
require "objspace"

class Programs
  FILLERS = Array.new(127) { |tag| tag.chr * 982 }
  END_OF_MESSAGE = "x"

  attr_reader :made, :peak

  def initialize
    @made = @peak = 0
  end

  def node(left, right, tag) = [left, right, tag]

  def message(tag) = FILLERS[tag] + END_OF_MESSAGE

  def sample
    @peak = [@peak, GC.stat(:heap_live_slots)].max if (@made += 1) % 256 == 0
  end

  def tree(depth)
    sample
    depth == 0 ? node(nil, nil, 0) : node(tree(depth - 1), tree(depth - 1), 0)
  end

  def count(node) = node[0] ? 1 + count(node[0]) + count(node[1]) : 1

  def trees(deepest, _)
    sum = count(tree(deepest + 1))
    kept = tree(deepest)
    4.step(deepest, 2) do |depth|
      (1 << (deepest - depth + 4)).times { sum += count(tree(depth)) }
    end
    sum + count(kept)
  end

  def ring(size, objects)
    table = Array.new(size)
    sum = 0
    objects.times do |number|
      sample
      sum += table[number % size]&.getbyte(0) || 0
      table[number % size] = message(number % 127)
    end
    sum
  end

  def survivors(size, objects)
    table = Array.new(size)
    sum = 0
    objects.times do |number|
      sample
      made = node(nil, nil, number % 127)
      made[0] = made
      next unless number % 10 == 0

      sum += table[number / 10 % size]&.last || 0
      table[number / 10 % size] = made
    end
    sum
  end
end

programs = Programs.new
object_bytes = ObjectSpace.memsize_of(ARGV[0] == "ring" ? programs.message(0) : programs.tree(0))
GC.start
before = GC.stat
checksum = programs.public_send(ARGV[0], Integer(ARGV[1]), Integer(ARGV[2]))
stray = GC.stat(:total_allocated_objects) - before[:total_allocated_objects] - programs.made
abort "this Ruby made #{stray} objects that the program does not" if stray > 1000
puts "all #{GC.count - before[:count]}"
puts "major #{GC.stat(:major_gc_count) - before[:major_gc_count]}"
puts "checksum #{checksum}"
puts "peakBytes #{(programs.peak - before[:heap_live_slots]) * object_bytes}"
puts "objectBytes #{object_bytes}"
puts "slotBytes 0"
