import * as adapter from "@hookmix/node";
import { testExit, testLoader } from "../../tools/testing/adapter_suite.ts";

testLoader(adapter);
testExit("@hookmix/node", adapter);
