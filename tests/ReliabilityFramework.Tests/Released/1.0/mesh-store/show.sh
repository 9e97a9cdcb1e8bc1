#!/bin/sh
cat mesh.inp
