#!r6rs
;;; SRFI 4: vectors of numbers of one type, packed. A u8vector is a bytevector.
(library (srfi :4)
  (export
    u8vector? make-u8vector u8vector u8vector-length u8vector-ref u8vector-set! u8vector->list list->u8vector
    s8vector? make-s8vector s8vector s8vector-length s8vector-ref s8vector-set! s8vector->list list->s8vector
    u16vector? make-u16vector u16vector u16vector-length u16vector-ref u16vector-set! u16vector->list list->u16vector
    s16vector? make-s16vector s16vector s16vector-length s16vector-ref s16vector-set! s16vector->list list->s16vector
    u32vector? make-u32vector u32vector u32vector-length u32vector-ref u32vector-set! u32vector->list list->u32vector
    s32vector? make-s32vector s32vector s32vector-length s32vector-ref s32vector-set! s32vector->list list->s32vector
    u64vector? make-u64vector u64vector u64vector-length u64vector-ref u64vector-set! u64vector->list list->u64vector
    s64vector? make-s64vector s64vector s64vector-length s64vector-ref s64vector-set! s64vector->list list->s64vector
    f32vector? make-f32vector f32vector f32vector-length f32vector-ref f32vector-set! f32vector->list list->f32vector
    f64vector? make-f64vector f64vector f64vector-length f64vector-ref f64vector-set! f64vector->list list->f64vector)
  (import (sickle internal core) (only (sickle internal arguments) define-with-defaults))

  (define-syntax define-vector-type
    (syntax-rules ()
      [(_ tag make construct length ref set to-list from-list)
       (begin
         (define-with-defaults (make count) ([fill 0]) ($make-uniform-vector 'make 'tag count fill))
         (define (construct . items) ($list->uniform-vector 'construct 'tag items))
         (define (length vector) ($uniform-vector-length 'length 'tag vector))
         (define (ref vector index) ($uniform-vector-ref 'ref 'tag vector index))
         (define (set vector index item) ($uniform-vector-set! 'set 'tag vector index item))
         (define (to-list vector) ($uniform-vector->list 'to-list 'tag vector))
         (define (from-list items) ($list->uniform-vector 'from-list 'tag items)))]))

  (define-vector-type u8 make-u8vector u8vector u8vector-length u8vector-ref u8vector-set!
    u8vector->list list->u8vector)
  (define-vector-type s8 make-s8vector s8vector s8vector-length s8vector-ref s8vector-set!
    s8vector->list list->s8vector)
  (define-vector-type u16 make-u16vector u16vector u16vector-length u16vector-ref u16vector-set!
    u16vector->list list->u16vector)
  (define-vector-type s16 make-s16vector s16vector s16vector-length s16vector-ref s16vector-set!
    s16vector->list list->s16vector)
  (define-vector-type u32 make-u32vector u32vector u32vector-length u32vector-ref u32vector-set!
    u32vector->list list->u32vector)
  (define-vector-type s32 make-s32vector s32vector s32vector-length s32vector-ref s32vector-set!
    s32vector->list list->s32vector)
  (define-vector-type u64 make-u64vector u64vector u64vector-length u64vector-ref u64vector-set!
    u64vector->list list->u64vector)
  (define-vector-type s64 make-s64vector s64vector s64vector-length s64vector-ref s64vector-set!
    s64vector->list list->s64vector)
  (define-vector-type f32 make-f32vector f32vector f32vector-length f32vector-ref f32vector-set!
    f32vector->list list->f32vector)
  (define-vector-type f64 make-f64vector f64vector f64vector-length f64vector-ref f64vector-set!
    f64vector->list list->f64vector)

  (define (u8vector? object) (bytevector? object))
  (define (s8vector? object) ($uniform-vector? 's8 object))
  (define (u16vector? object) ($uniform-vector? 'u16 object))
  (define (s16vector? object) ($uniform-vector? 's16 object))
  (define (u32vector? object) ($uniform-vector? 'u32 object))
  (define (s32vector? object) ($uniform-vector? 's32 object))
  (define (u64vector? object) ($uniform-vector? 'u64 object))
  (define (s64vector? object) ($uniform-vector? 's64 object))
  (define (f32vector? object) ($uniform-vector? 'f32 object))
  (define (f64vector? object) ($uniform-vector? 'f64 object)))
