// Shows the sample that was last PUT as a form, and tells what each parser's body does to it.

import { Readable } from "node:stream";
import express from "express";
import { Hono } from "hono";
import multer from "multer";
import { formOf } from "./form_page.js";
import { Item, PERMITTED, sampleOf, valuesOf } from "./model.js";

let sample;
const load = () => Item.hydrate(valuesOf(sample));

async function report(body, options) {
  const item = load().accept(body, PERMITTED, options);
  item.isValid();
  return {
    errors: item.errorMessages(),
    changed: Object.keys(item.changes()),
    now: await sampleOf(item),
  };
}

function webRequest(request) {
  const { url, method, headers } = request;
  return new Request(`http://127.0.0.1${url}`, {
    method,
    headers,
    body: Readable.toWeb(request),
    duplex: "half",
  });
}

const hono = new Hono().post(
  "/Hono",
  async (c) => c.json(await report(await c.req.parseBody({ all: true }), { form: true })),
);

const server = express()
  .put("/", express.json(), (request, response) => {
    sample = request.body;
    response.end();
  })
  .get("/", (_request, response) => response.send(sample ? formOf(load()) : ""))
  .post(
    "/formData",
    async (request, response) => response.json(await report(await webRequest(request).formData())),
  )
  .post(
    "/Hono",
    async (request, response) =>
      response.json(await (await hono.fetch(webRequest(request))).json()),
  )
  .post("/multer", multer().any(), async ({ body, files }, response) => {
    for (const file of files) body[file.fieldname] = new File([file.buffer], file.originalname);
    response.json(await report(body, { form: true }));
  })
  .post(
    "/Express",
    express.urlencoded({ extended: true }),
    async (request, response) => response.json(await report(request.body, { form: true })),
  )
  .listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}/`));
