From Quid Require Export Systems.

(** * Numbering things in the order in which they first appear. The hash only makes it fast. *)

Section Numbering.
  Context {A : Type} (same : forall a b : A, {a = b} + {a <> b}) (hash : A -> positive).

  Record numbering := { buckets : PositiveMap.t (list (A * positive)); next_number : positive; latest_first : list A }.

  Fixpoint search (a : A) (bucket : list (A * positive)) : option positive :=
    match bucket with [] => None | (b, i) :: rest => if same a b then Some i else search a rest end.

  Definition position (n : numbering) (a : A) := search a (filed (hash a) (buckets n)).
  Definition number n a := match position n a with Some i => i | None => xH end.
  Definition has n a := match position n a with Some _ => true | None => false end.

  Definition enter (n : numbering) (a : A) : numbering :=
    let h := hash a in
    let bucket := filed h (buckets n) in
    if search a bucket then n
    else Build_numbering (PositiveMap.add h ((a, next_number n) :: bucket) (buckets n)) (Pos.succ (next_number n))
      (a :: latest_first n).

  Definition numbered (l : list A) := fold_left enter l (Build_numbering (PositiveMap.empty _) 1 []).
  Definition distinct (l : list A) := rev' (latest_first (numbered l)).

  Lemma position_enter n a b : position n a = None ->
    position (enter n a) b = if same b a then Some (next_number n) else position n b.
  Proof.
    unfold enter, position. intros ->. cbn [buckets]. rewrite filed_add.
    destruct (Pos.eqb_spec (hash b) (hash a)) as [->|]; [easy|]. destruct (same b a); congruence.
  Qed.

  Lemma numbered_sound l : let n := numbered l in exists name, forall a,
    match position n a with
    | Some i => In a l /\ In a (latest_first n) /\ name i = Some a /\ (i < next_number n)%positive
    | None => ~ In a l
    end.
  Proof.
    unfold numbered. induction l as [|b l [name IH]] using rev_ind.
    - exists (fun _ => None). intro a. unfold position. cbn [fold_left buckets]. now rewrite filed_empty.
    - rewrite fold_left_app. cbn [fold_left]. set (n := fold_left _ l _) in *. pose proof (IH b) as B.
      destruct (position n b) eqn:E.
      + replace (enter n b) with n by (unfold enter, position in *; now rewrite E). exists name. intro a. specialize (IH a).
        destruct (position n a); rewrite in_app_iff; cbn; intuition congruence.
      + exists (fun i => if (i =? next_number n)%positive then Some b else name i). intro a. specialize (IH a).
        rewrite position_enter by easy. unfold enter. unfold position in E. rewrite E. cbn [latest_first next_number].
        destruct (same a b) as [->|]; [|destruct (position n a) as [i|]]; rewrite in_app_iff; cbn [In].
        * rewrite Pos.eqb_refl. intuition lia.
        * destruct (Pos.eqb_spec i (next_number n)); intuition lia.
        * intuition congruence.
  Qed.

  Lemma has_sound l a : has (numbered l) a = true -> In a l.
  Proof. destruct (numbered_sound l) as [name H]. specialize (H a). unfold has. now destruct (position _ a). Qed.

  Lemma in_distinct l a : In a l -> In a (distinct l).
  Proof.
    destruct (numbered_sound l) as [name H]. specialize (H a). unfold distinct, rev'. rewrite <- rev_alt, <- in_rev.
    now destruct (position _ a).
  Qed.

  Lemma number_has_inverse l (default : A) : exists name, forall a, In a l -> name (number (numbered l) a) = a.
  Proof.
    destruct (numbered_sound l) as [name H]. exists (fun i => match name i with Some a => a | None => default end).
    intros a I. specialize (H a). unfold number. destruct (position _ a); [|easy]. now destruct H as (_ & _ & -> & _).
  Qed.
End Numbering.
