/** Holds each file of browser tests back until the site is built. */
import {once} from "node:events";
import {get} from "node:http";
import {text} from "node:stream/consumers";
import {inject} from "vitest";

// Unlike `fetch`, `get` waits for as long as the build takes.
const [response] = await once(get(inject("site").url), "response");
const body = await text(response);
if (response.statusCode !== 200) throw new Error(body);
