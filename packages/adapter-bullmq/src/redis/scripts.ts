// What BullMQ's own methods cannot do in one step. Each script gets the key of the queue's event stream, which also
// routes it in a cluster, and then the prefix of the queue's keys.
import type { IRedisClient } from "bullmq";
import { MARK_EVENT } from "../wire/batch.js";
import { CALL_OPTION } from "../wire/job-options.js";
import { CANCEL_NOTE } from "../wire/notes.js";

/** How long a canceled job is kept from the workers. If its producer dies before removing it, it then runs. */
const HOLD_MS = 60_000;
/** How far from the end of a job's log the note on its ending is looked for. */
const RECENT_ROWS = 20;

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

const SCRIPTS = {
  tasklightHasEvent: "return hasEvent(ARGV[2])",

  /** The id of the stream's last entry. If the given one is gone it adds one, so that the gap lies before that id. */
  tasklightPosition: `
    if hasEvent(ARGV[2]) == 1 then return lastEventId() end
    return redis.call("XADD", events, "*", "event", "${MARK_EVENT}")`,

  /** A text that changes when the queue is wiped, or Redis restarts or fails over. Job ids can go back only then. */
  tasklightDataVersion: `
    redis.call("HSETNX", prefix .. "meta", "tasklight", ARGV[2])
    local server = redis.pcall("INFO", "server")
    local runId = type(server) == "string" and string.match(server, "run_id:(%w+)") or ""
    return redis.call("HGET", prefix .. "meta", "tasklight") .. runId`,

  tasklightStatuses: `
    local statuses = {}
    for at = 2, #ARGV do statuses[at - 1] = cjson.encode(statusOf(ARGV[at])) end
    return statuses`,

  tasklightInspect: `
    local id, deduplicationId = ARGV[2], ARGV[3]
    local key, job = prefix .. id, statusOf(id)
    local function field(name) return redis.call("HGET", key, name) or nil end
    for _, name in ipairs({ "name", "opts", "processedOn", "failedReason", "stacktrace" }) do job[name] = field(name) end
    if ARGV[4] == "true" then job.data = field("data") end
    local logs = redis.call("LRANGE", key .. ":logs", -${RECENT_ROWS}, -1)
    if #logs > 0 then job.lastLogs = logs end
    job.position = lastEventId()
    job.attemptsMade = tonumber(field("attemptsMade") or field("atm") or 0)
    job.attemptsStarted = tonumber(field("ats") or 0)
    job.isRunning = redis.call("EXISTS", key .. ":lock") == 1
    job.hasNext = deduplicationId ~= "" and redis.call("EXISTS", prefix .. "dn:" .. deduplicationId) == 1
    return cjson.encode(job)`,

  /**
   * Looks and acts in one step, since a worker could take and finish the job between two. It says what it found and did:
   * - `held`: no worker had begun the job, and now none can.
   * - `locked`: it was waiting for another attempt, and is now locked as if by a worker, with the call's id as the token.
   * - `running`: the request is in its log.
   * - `ended`, and `foreign` for a job that another call added: nothing.
   */
  tasklightCancel: `
    local id, callId, now = ARGV[2], ARGV[3], tonumber(ARGV[4])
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
      redis.call("RPUSH", job .. ":logs", "${CANCEL_NOTE}")
      return "running"
    end

    local starts = redis.call("HMGET", job, "ats", "processedOn")
    if tonumber(starts[1] or 0) > 0 or starts[2] then
      redis.call("SET", job .. ":lock", callId, "PX", ${HOLD_MS})
      redis.call("LPUSH", prefix .. "active", id)
      return "locked"
    end
    -- BullMQ's score for a delayed job is its time, shifted by twelve bits.
    redis.call("ZADD", prefix .. "delayed", math.max(dueAt, (now + ${HOLD_MS}) * 4096), id)
    return "held"`,
};

export type ScriptName = keyof typeof SCRIPTS;

export function defineScripts(client: IRedisClient): IRedisClient {
  for (const [name, lua] of Object.entries(SCRIPTS))
    client.defineCommand(name, { numberOfKeys: 1, lua: SHARED + lua });
  return client;
}
