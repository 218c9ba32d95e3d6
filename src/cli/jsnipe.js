#!/usr/bin/env node
import "./jsnipe.cjs";
