export { createHiring, maxFileSize } from "./hiring.js";
export type {
  ApplicationForm,
  Careers,
  Download,
  ExportQuery,
  Funnel,
  ImportOptions,
  ImportProgress,
  ImportReport,
  ImportTarget,
  Likeness,
} from "./types.js";
