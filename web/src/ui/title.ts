import { useEffect } from "react";
import { t } from "../text";

export function useTitle(page: string | undefined) {
  useEffect(() => {
    document.title = page ? t.pageTitle(page) : t.product;
    return () => {
      document.title = t.product;
    };
  }, [page]);
}
