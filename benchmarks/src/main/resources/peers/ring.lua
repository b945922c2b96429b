-- ring.lua incremental|generational PERCENT WINDOW MESSAGES
-- Pushes 1 KiB messages through one table, and prints its collections and its largest heap.
local mode, percent, window, messages = arg[1], tonumber(arg[2]), tonumber(arg[3]), tonumber(arg[4])
collectgarbage(mode, percent)

-- Each collection finalises one sentinel, which makes the next.
local cycles = 0
local sentinel = {}
sentinel.__gc = function()
  cycles = cycles + 1
  setmetatable({}, sentinel)
end
setmetatable({}, sentinel)

local ring, peak = {}, 0
for number = 0, messages - 1 do
  ring[number % window + 1] = string.rep("x", 1000)
  peak = math.max(peak, collectgarbage("count"))
end
print("cycles " .. cycles)
print("peakBytes " .. peak * 1024)
