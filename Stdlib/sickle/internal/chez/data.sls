#!r6rs
;;; Numbers, lists, characters, strings, vectors and boxes: their part of (chezscheme).
(library (sickle internal chez data)
  (export
    < <= = > >= fx* fx+ fx- number->string string->number char<=? char<? char=? char>=? char>? char-ci<=? char-ci<?
    char-ci=? char-ci>=? char-ci>? string<=? string<? string=? string>=? string>? string-ci<=? string-ci<? string-ci=?
    string-ci>=? string-ci>?)
  (import (rnrs)))
