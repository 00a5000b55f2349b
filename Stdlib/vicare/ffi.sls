#!r6rs
;;; Pointers and C strings, as Vicare's bindings to C libraries use them. See docs/mail.md.
(library (vicare ffi)
  (export pointer? null-pointer pointer-null? pointer->integer integer->pointer string->cstring cstring->string strlen
          pointer-set-c-signed-int! pointer-set-c-uint8! free free-c-callback)
  (import (sickle internal pointers)))
