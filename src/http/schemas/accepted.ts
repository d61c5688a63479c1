import { z } from "zod";

export const accepted = z.object({ operation_id: z.string() }).meta({ id: "OperationAccepted" });
