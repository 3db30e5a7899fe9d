import * as adapter from "@hookmix/node";
import { testExit, testLoader } from "../../tests/helpers/adapter_suite.ts";

testLoader(adapter);
testExit("@hookmix/node", adapter);
