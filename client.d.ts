// Loose types for schemas and templates that have no declarations of their own yet.
/// <reference path="./dist/client.d.ts" />
