// What BullMQ's own methods cannot do in one step. Each script gets the key of the queue's event stream, which also
// routes it in a cluster, and then the prefix of the queue's keys.
import { MARK_EVENT } from "../wire/batch.js";
import { CALL_OPTION } from "../wire/job-options.js";
import type { RedisClient } from "./client.js";

const SHARED = `
local events, prefix = KEYS[1], ARGV[1]

local function lastEventId()
  local last = redis.call("XREVRANGE", events, "+", "-", "COUNT", 1)[1]
  return last and last[1] or "0-0"
end

local function hasEvent(id)
  return #redis.call("XRANGE", events, id, id)
end

local function statusOf(id)
  local job = redis.call("HMGET", prefix .. id, "opts", "timestamp", "returnvalue", "failedReason")
  if not job[1] then return { state = "missing" } end
  local identity = string.match(job[1], '"${CALL_OPTION}":%s*"([^"]+)"') or job[2] or ""
  if redis.call("ZSCORE", prefix .. "completed", id) then
    return { identity = identity, state = "completed", text = job[3] or nil }
  elseif redis.call("ZSCORE", prefix .. "failed", id) then
    return { identity = identity, state = "failed", text = job[4] or nil }
  end
  return { identity = identity, state = "unfinished" }
end
`;

/** `QueueData` says what each takes and gives. */
const SCRIPTS = {
  tasklightHasEvent: "return hasEvent(ARGV[2])",

  tasklightPosition: `
    if hasEvent(ARGV[2]) == 1 then return lastEventId() end
    return redis.call("XADD", events, "*", "event", "${MARK_EVENT}")`,

  tasklightDataVersion: `
    redis.call("HSETNX", prefix .. "meta", "tasklight", ARGV[2])
    local server = redis.pcall("INFO", "server")
    local runId = type(server) == "string" and string.match(server, "run_id:(%w+)") or ""
    return redis.call("HGET", prefix .. "meta", "tasklight") .. runId`,

  tasklightStatuses: `
    local statuses = {}
    for at = 2, #ARGV do statuses[at - 1] = statusOf(ARGV[at]) end
    return cjson.encode(statuses)`,

  tasklightInspect: `
    local id, deduplicationId, logLength = ARGV[2], ARGV[3], tonumber(ARGV[4])
    local names = { "name", "opts", "atm", "attemptsMade", "ats", "processedOn", "failedReason", "stacktrace" }
    if ARGV[5] == "withData" then table.insert(names, "data") end
    local fields = {}
    for _, name in ipairs(names) do fields[name] = redis.call("HGET", prefix .. id, name) or nil end
    return cjson.encode({
      position = lastEventId(),
      status = statusOf(id),
      fields = fields,
      lastLogs = logLength > 0 and redis.call("LRANGE", prefix .. id .. ":logs", -logLength, -1) or {},
      isRunning = redis.call("EXISTS", prefix .. id .. ":lock") == 1,
      hasNext = deduplicationId ~= "" and redis.call("EXISTS", prefix .. "dn:" .. deduplicationId) == 1,
    })`,

  tasklightCancel: `
    local id, callId, note, holdMs, now = ARGV[2], ARGV[3], ARGV[4], tonumber(ARGV[5]), tonumber(ARGV[6])
    local job, status = prefix .. id, statusOf(id)
    if status.state == "missing" then return "ended" end
    if status.identity ~= callId then return "foreign" end
    if status.state ~= "unfinished" then return "ended" end

    local lock = redis.call("GET", job .. ":lock")
    if lock == callId then return "locked" end
    local dueAt = tonumber(redis.call("ZSCORE", prefix .. "delayed", id) or 0)
    local wasWaiting = not lock and (
      redis.call("ZREM", prefix .. "delayed", id) == 1 or
      redis.call("ZREM", prefix .. "prioritized", id) == 1 or
      redis.call("LREM", prefix .. "wait", -1, id) == 1 or
      redis.call("LREM", prefix .. "paused", -1, id) == 1)
    if not wasWaiting then
      redis.call("RPUSH", job .. ":logs", note)
      return "running"
    end

    local starts = redis.call("HMGET", job, "ats", "processedOn")
    if tonumber(starts[1] or 0) > 0 or starts[2] then
      redis.call("SET", job .. ":lock", callId, "PX", holdMs)
      redis.call("LPUSH", prefix .. "active", id)
      return "locked"
    end
    -- BullMQ's score for a delayed job is its time, shifted by twelve bits.
    redis.call("ZADD", prefix .. "delayed", math.max(dueAt, (now + holdMs) * 4096), id)
    return "held"`,
};

export type ScriptName = keyof typeof SCRIPTS;

export function defineScripts(client: RedisClient): RedisClient {
  for (const [name, lua] of Object.entries(SCRIPTS))
    client.defineCommand(name, { numberOfKeys: 1, lua: SHARED + lua });
  return client;
}
