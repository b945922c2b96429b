-- programs.lua MODE PERCENT PROGRAM SIZE OBJECTS. See CommonProgram.java.
local mode, percent, name = arg[1], tonumber(arg[2]), arg[3]
local peak, cycles = 0, 0

local function heap() return collectgarbage("count") * 1024 end

local made = 0
local function sample()
  made = made + 1
  if made % 256 == 0 then peak = math.max(peak, heap()) end
end

local function node(left, right, tag) return {left, right, tag} end

local filler = string.rep("x", 998)
local function message(tag) return string.char(tag) .. filler end

local function newTable(size)
  local slots = {}
  for slot = 1, size do slots[slot] = false end
  return slots
end

local function tree(depth)
  sample()
  if depth == 0 then return node(false, false, 0) end
  return node(tree(depth - 1), tree(depth - 1), 0)
end

local function count(n)
  return n[1] and 1 + count(n[1]) + count(n[2]) or 1
end

local programs = {}

function programs.trees(deepest)
  local sum = count(tree(deepest + 1))
  local kept = tree(deepest)
  for depth = 4, deepest, 2 do
    for _ = 1, 1 << (deepest - depth + 4) do sum = sum + count(tree(depth)) end
  end
  return sum + count(kept)
end

function programs.ring(size, objects)
  local slots, sum = newTable(size), 0
  for number = 0, objects - 1 do
    sample()
    local slot = number % size + 1
    if slots[slot] then sum = sum + slots[slot]:byte(1) end
    slots[slot] = message(number % 127)
  end
  return sum
end

function programs.survivors(size, objects)
  local slots, sum = newTable(size), 0
  for number = 0, objects - 1 do
    sample()
    local new = node(false, false, number % 127)
    new[1] = new
    if number % 10 == 0 then
      local slot = number // 10 % size + 1
      if slots[slot] then sum = sum + slots[slot][3] end
      slots[slot] = new
    end
  end
  return sum
end

-- Each collection finalises one sentinel, which makes the next. That cannot tell a minor from a major.
local sentinel = {}
function sentinel.__gc()
  cycles = cycles + 1
  setmetatable({}, sentinel)
end

collectgarbage()
collectgarbage(mode, percent)
local own = heap()
setmetatable({}, sentinel)
print("checksum " .. programs[name](tonumber(arg[4]), tonumber(arg[5])))
print("all " .. cycles)
print("peakBytes " .. peak - own)

local function bytesOf(make, ...)
  make(...)
  local before = heap()
  make(...)
  return heap() - before
end
collectgarbage("stop")
print("objectBytes " .. (name == "ring" and bytesOf(message, 0) or bytesOf(node, false, false, 0)))
print("slotBytes " .. bytesOf(newTable, 1024) // 1024)
