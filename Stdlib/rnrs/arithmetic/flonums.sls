#!r6rs
;;; Operations on double-precision floating-point numbers. R6RS Libraries, section 11.3.
(library (rnrs arithmetic flonums (6))
  (export
    flonum? real->flonum fixnum->flonum fl=? fl<? fl>? fl<=? fl>=? flzero? flpositive? flnegative? flmax flmin
    flinteger? flodd? fleven? flfinite? flinfinite? flnan? fl+ fl* fl- fl/ flabs fldiv flmod fldiv-and-mod fldiv0
    flmod0 fldiv0-and-mod0 flnumerator fldenominator flfloor flceiling fltruncate flround flexp fllog flsin flcos
    fltan flasin flacos flatan flsqrt flexpt &no-infinities make-no-infinities-violation no-infinities-violation?
    &no-nans make-no-nans-violation no-nans-violation?)
  (import (sickle internal core) (sickle internal conditions)))
