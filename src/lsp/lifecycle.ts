import { ErrorCodes, Message, type MessageReader, type MessageWriter } from "vscode-languageserver/node";

/**
 * Wraps a reader so that it enforces the protocol's order: `initialize` comes first and only once, and nothing but
 * `exit` follows `shutdown`. A request that breaks this order is answered with an error, and a notification is dropped.
 */
export function withLifecycle(reader: MessageReader, writer: MessageWriter): MessageReader {
  let state: "new" | "running" | "shut down" = "new";
  const refusal = (method: string): { code: number; message: string } | undefined => {
    if (state === "new" && method !== "initialize")
      return { code: ErrorCodes.ServerNotInitialized, message: "the server has not been initialized" };
    if (state === "shut down" || (state === "running" && method === "initialize"))
      return { code: ErrorCodes.InvalidRequest, message: `the server is ${state}` };
    state = method === "shutdown" ? "shut down" : "running";
    return undefined;
  };
  return {
    onError: reader.onError,
    onClose: reader.onClose,
    onPartialMessage: reader.onPartialMessage,
    dispose: () => reader.dispose(),
    listen: (deliver) =>
      reader.listen((message) => {
        if (Message.isRequest(message)) {
          const error = refusal(message.method);
          const response = { jsonrpc: "2.0", id: message.id, error };
          return error ? void writer.write(response) : deliver(message);
        }
        const isDropped = Message.isNotification(message) && state !== "running" && message.method !== "exit";
        return isDropped ? undefined : deliver(message);
      }),
  };
}
