import type { Include, ListQuery, Page, Resource } from "@hiregate/sdk";
import { useInfiniteQuery } from "@tanstack/react-query";
import { client, governed } from "./client";

/** A list that grows a page at a time, for sets that may be large and are shown as one. */
export function useGrowingList<S extends Resource, I extends Include<S> = never>(subject: S, query: ListQuery<S, I>) {
  return useInfiniteQuery({
    queryKey: [governed, subject, "growing", query],
    queryFn: ({ pageParam, signal }) =>
      client.list(subject, { ...query, cursor: pageParam, count: !pageParam, signal }),
    initialPageParam: null as string | null,
    getNextPageParam: (page: Page<S, I>) => page.next,
    select: ({ pages }) => ({
      // A record that changes between two requests can come in both pages.
      records: [...new Map(pages.flatMap(({ data }) => data).map((record) => [record.id, record])).values()],
      total: pages[0]?.total ?? 0,
    }),
  });
}
