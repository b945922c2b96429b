# survivors.rb WINDOW OBJECTS: makes objects of 40 bytes, and keeps every tenth in a ring.
window, objects = ARGV.map(&:to_i)
before = GC.stat
ring = Array.new(window)
number = 0
while number < objects
  object = Object.new
  ring[number / 10 % window] = object if number % 10 == 0
  number += 1
end
puts "minors #{GC.stat(:minor_gc_count) - before[:minor_gc_count]}"
puts "majors #{GC.stat(:major_gc_count) - before[:major_gc_count]}"
