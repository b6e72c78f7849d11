From Quid Require Export Counting.

(** * Tokens that move. With debts, the equations hold exactly when the transfers can be made one by one. *)

Lemma reached_more H T H' T' p : (forall q, In q H -> reached H' T' q) -> incl T T' -> reached H T p -> reached H' T' p.
Proof. induction 3; auto using Moved. Qed.

Lemma flows_same debts H T W H' T' W' : H ≈ H' -> T ≈ T' -> W ≈ W' -> flows debts H T W -> flows debts H' T' W'.
Proof.
  intros EH ET EW [M S]. pose proof (same_map source _ _ ET). pose proof (same_map target _ _ ET).
  split; [counts|]. destruct debts; [|counts]. intros t I. apply (reached_more H T).
  - intros q Q. now apply Held, (same_in H).
  - intro. now apply same_in.
  - now apply S, (same_in T T').
Qed.

Lemma flows_rest debts H : flows debts H [] H.
Proof. split; [counts|]. destruct debts; [easy | counts]. Qed.

Lemma flows_one debts t : flows debts [source t] [t] [target t].
Proof. split; [counts|]. destruct debts; [|counts]. intros ? [<-|[]]. apply Held. now left. Qed.

Lemma flows_beside debts H T W H' T' W' :
  flows debts H T W -> flows debts H' T' W' -> flows debts (H ++ H') (T ++ T') (W ++ W').
Proof.
  intros [M S] [M' S']. split; [counts|]. destruct debts; [|counts].
  intros t [I%S|I%S']%in_app_or; revert I; apply reached_more; auto using Held with datatypes.
Qed.

Lemma flows_arrive debts H T W p : flows debts H T W -> In p W -> In p H \/ In p (map target T).
Proof. intros [M _]. rewrite !count_in. specialize (M p). lia. Qed.

Lemma flows_after H T M H' T' W :
  flows true H T M -> flows true (M ++ H') T' W -> flows true (H ++ H') (T ++ T') W.
Proof.
  intros F [M2 S2]. pose proof F as [M1 S1]. split; [counts|].
  assert (forall p, reached H T p -> reached (H ++ H') (T ++ T') p) as early.
  { intro. apply reached_more; auto using Held with datatypes. }
  intros t [I%S1|I%S2]%in_app_or; [auto|]. revert I. apply reached_more; [|auto with datatypes].
  intros q [I|I]%in_app_or; [|auto using Held with datatypes].
  apply early. destruct (flows_arrive _ _ _ _ _ F I) as [?|(u & <- & ?)%in_map_iff]; auto using Held, Moved.
Qed.

(** [runs H T W]: from the tokens H, the transfers T can be made in their order, and leave W. *)
Inductive runs : list formula -> list formula -> list formula -> Prop :=
| Stop H W : H ≈ W -> runs H [] W
| Fire H t others T W : H ≈ source t :: others -> runs (target t :: others) T W -> runs H (t :: T) W.

Lemma runs_marking H T W : runs H T W -> H ++ map target T ≈ W ++ map source T.
Proof. induction 1; counts. Qed.

Lemma runs_same H T W : runs H T W -> forall H' W', H ≈ H' -> W ≈ W' -> runs H' T W'.
Proof. induction 1 as [|H t others]; intros; [apply Stop; counts | apply (Fire _ _ others); [counts | auto]]. Qed.

Lemma runs_then H C M : runs H C M -> forall idle T W, runs (M ++ idle) T W -> runs (H ++ idle) (C ++ T) W.
Proof.
  induction 1 as [|H t others ? ? ? ? IH]; intros idle T' W' R.
  - apply (runs_same _ _ _ R); counts.
  - apply (Fire _ _ (others ++ idle)); [counts | now apply IH].
Qed.

(** A cycle fits into a run wherever a token passes its start. *)
Lemma splice p C : runs [p] C [p] -> forall T H W, runs H T W -> In p H \/ In p (map target T) ->
  exists T', T' ≈ C ++ T /\ runs H T' W.
Proof.
  intro cycle.
  assert (forall T H W, runs H T W -> In p H -> exists T', T' ≈ C ++ T /\ runs H T' W) as now.
  { intros T H W R [idle E]%take_out. exists (C ++ T). split; [easy|].
    apply (runs_same ([p] ++ idle) _ W); [|counts..]. apply (runs_then _ _ _ cycle), (runs_same _ _ _ R); counts. }
  induction T as [|t T IH]; intros H W R [I|I]; auto; [easy|]. inversion_clear R as [|? ? others ? ? E R'].
  destruct (IH _ _ R') as (T' & E' & ?); [cbn in *; tauto|]. exists (t :: T'). split; [counts | eauto using Fire].
Qed.

Lemma same_length Φ Ψ : Φ ≈ Ψ -> List.length Φ = List.length Ψ.
Proof. intro. now apply Permutation_length, same_counts. Qed.

(** Transfers can be made until none of those that are left has a token at its source. *)
Lemma run_until_stuck n : forall T H, List.length T = n ->
  exists made stuck M, T ≈ made ++ stuck /\ runs H made M /\ forall t, In t stuck -> ~ In (source t) M.
Proof.
  induction n as [|n IH]; intros T H L.
  - exists [], [], H. destruct T; now auto using Stop.
  - destruct (Exists_dec (fun t => In (source t) H) T) as [(t & [T' E]%take_out & [others O]%take_out)%Exists_exists|none].
    + intro. apply in_dec, same_formula.
    + destruct (IH T' (target t :: others)) as (made & stuck & M & ? & ? & ?); [apply same_length in E; cbn in E; lia|].
      exists (t :: made), stuck, M. split; [counts | eauto using Fire].
    + exists [], T, H. rewrite Exists_exists in none. repeat split; eauto using Stop.
Qed.

(** If the marking is right, those that are left are cycles: as many enter each place as leave it. *)
Lemma run_but_for_cycles H T W : H ++ map target T ≈ W ++ map source T ->
  exists made stuck, T ≈ made ++ stuck /\ runs H made W /\ forall t, In t stuck -> ~ In (source t) W.
Proof.
  intro marking. destruct (run_until_stuck _ T H eq_refl) as (made & stuck & M & E & R & S).
  assert (M ++ map target stuck ≈ W ++ map source stuck) as rest.
  { pose proof (runs_marking _ _ _ R). pose proof (same_map source _ _ E). pose proof (same_map target _ _ E). counts. }
  destruct (take_all (map source stuck) (map target stuck)) as [more O].
  { intro p. specialize (rest p). rewrite !count_app in rest.
    enough (~ (In p (map source stuck) /\ In p M)) as N by (rewrite !count_in in N; lia).
    intros [(t & <- & I)%in_map_iff J]. exact (S t I J). }
  pose proof (same_length _ _ O) as L. rewrite app_length, !map_length in L. destruct more; [|cbn in L; lia].
  assert (M ≈ W) as MW by counts. exists made, stuck. repeat split; [easy | now apply (runs_same _ _ _ R) |].
  intros t I. rewrite <- (same_in _ _ _ MW). auto.
Qed.

Lemma run_touches_the_rest H T made stuck p : T ≈ made ++ stuck -> reached H T p ->
  (In p H \/ In p (map target made)) \/ exists t, In t stuck /\ (In (source t) H \/ In (source t) (map target made)).
Proof.
  intro E. induction 1 as [|t I _ [IH|IH]]; auto.
  apply (same_in _ _ _ E), in_app_or in I as [I|I]; eauto using in_map.
Qed.

Theorem flows_run H T W : flows true H T W -> exists T', T' ≈ T /\ runs H T' W.
Proof.
  intros [marking reach]. destruct (run_but_for_cycles H T W) as (made & stuck & E & R & _); [counts|].
  revert made E R. induction stuck as [stuck IH] using (Wf_nat.induction_ltof1 _ (@List.length _)). intros made E R.
  destruct stuck as [|u stuck']; [exists made; split; [counts | easy]|].
  assert (In u (u :: stuck')) as U by now left. revert IH E U. generalize (u :: stuck'). intros stuck IH E U.
  assert (exists t, In t stuck /\ (In (source t) H \/ In (source t) (map target made))) as (t & I & passed).
  { destruct (run_touches_the_rest H T made stuck (source u) E); eauto. apply reach, (same_in _ _ _ E). auto with datatypes. }
  destruct (run_but_for_cycles [source t] stuck [source t]) as (C & rest & EC & cycle & S).
  { pose proof (runs_marking _ _ _ R). pose proof (same_map source _ _ E). pose proof (same_map target _ _ E). counts. }
  destruct (splice _ _ cycle _ _ _ R passed) as (made' & E' & R'). apply (IH rest) with made'; [|counts | easy].
  unfold Wf_nat.ltof. rewrite (same_length _ _ EC), app_length. destruct C; [|cbn; lia].
  destruct (S t); [now apply (same_in _ _ _ EC) | now left].
Qed.
