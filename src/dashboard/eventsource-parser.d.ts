// A browser cannot import a package by name, so the server gives this one at this address.
export * from "eventsource-parser";
