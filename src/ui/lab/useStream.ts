import { proxy, type Remote } from "comlink";
import { useMemo, useState } from "react";
import { type Errand, useErrand } from "../state/useErrand.ts";

export type Stream<Api, News> = (api: Remote<Api>, report: (news: News) => void) => Promise<void>;

/** An errand that reports as it goes. `news` is `stale` until the present stream has reported. */
export function useStream<Api, News>(
  spawn: () => Worker,
  stream: Stream<Api, News> | undefined,
): { errand: Errand<void>; news?: News; stale: boolean } {
  const [latest, setLatest] = useState<{ news: News; of: unknown }>();
  const task = useMemo(() => {
    const report = proxy((news: News) => setLatest({ news, of: stream }));
    return stream && ((api: Remote<Api>) => stream(api, report));
  }, [stream]);
  const errand = useErrand(spawn, task);
  return { errand, news: stream && !errand.failure ? latest?.news : undefined, stale: latest?.of !== stream };
}
